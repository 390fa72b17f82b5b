import { describe, expect, it } from 'vitest'
import { motionOfTable } from '../../src/motion/poses/motion-of-table.ts'
import type { PoseOptions } from '../../src/motion/poses/options.ts'
import { AT_REST, poseOf } from '../../src/scan/motion.ts'
import type { Scan, Vec3 } from '../../src/scan/scan.ts'
import { lacks } from '../support/environment.ts'
import { runPython } from '../support/python.ts'
import { numberedScan, tableOf } from './support.ts'

const twoShots = numberedScan({ y: 8 }, { shotLength: 4 })
const timed = { ...numberedScan({ y: 8 }), repetitionS: 1 }

async function applied(scan: Scan, text: string, options?: PoseOptions) {
  const { motion, notes } = motionOfTable(scan, await tableOf(text), options)
  const dx = Array.from(motion.stateOf, (state) => motion.states[state].shiftMm[0])
  return { motion, dx, codes: notes.map(({ code }) => code) }
}

describe("Stillscan's own table", () => {
  it('is used as given, in any order of rows, and equal poses share a state', async () => {
    const scan = numberedScan({ y: 6 }, { shotLength: 2 })
    const { motion, dx } = await applied(scan, 'shot,dx_px,weight\n2,5,1\n0,5,1\n1,7,0.5')
    expect(dx).toEqual([5, 5, 7, 7, 5, 5])
    expect([...motion.weights]).toEqual([1, 1, 0.5, 0.5, 1, 1])
    expect(motion.states).toHaveLength(2)
  })

  it('is made relative to --reference-shot: a turn comes before the shift', async () => {
    const { motion } = await applied(twoShots, 'shot,rotation_deg,dx_px\n0,0,0\n1,90,2', {
      referenceShot: 1,
    })
    expect(poseOf(motion, 7)).toEqual(AT_REST)
    expect(poseOf(motion, 0).turnsRad[2]).toBeCloseTo(-Math.PI / 2)
    expect(poseOf(motion, 0).shiftMm).toEqual([0, 2, 0])
  })

  it('counts pixels of the output matrix, and prefers mm where it can', async () => {
    const scan: Scan = { ...twoShots, fovMm: [24, 24, 0] }
    expect((await applied(scan, 'shot,dx_px\n0,2\n1,0', { matrix: [16] })).dx[0]).toBe(3)
    const both = 'shot,dx_px,dx_mm\n0,2,9\n1,0,0'
    expect((await applied(twoShots, both)).dx[0]).toBe(2)
    const { dx, codes } = await applied(scan, both)
    expect([dx[0], codes.at(-1)]).toEqual([9, 'poses-units-disagree'])
  })

  it('may have a row that slices share, or one for each profile of the first echo', async () => {
    const scan = numberedScan({ echo: 2, slice: 2, y: 2 }, { shotLength: 2 })
    expect((await applied(scan, 'shot,dx_px\n0,3')).dx).toEqual(Array(8).fill(3))
    expect((await applied(scan, 'dx_px\n1\n2')).dx).toEqual([1, 1, 1, 1, 2, 2, 2, 2])
    expect((await applied(scan, 'dx_px\n1\n2\n3\n4')).dx).toEqual([1, 1, 2, 2, 3, 3, 4, 4])
  })

  it('is interpolated in time, for each profile or for the middle of a short shot', async () => {
    const ramp = 'time_s,dx_px\n0,0\n16,32'
    expect((await applied(timed, ramp, { posesOffset: 1 })).dx).toEqual([
      2, 4, 6, 8, 10, 12, 14, 16,
    ])
    const { dx } = await applied({ ...twoShots, repetitionS: 0.125 }, ramp)
    expect(dx).toEqual([...Array(4).fill(0.375), ...Array(4).fill(1.375)])
    const { motion } = await applied(timed, 'rotation_deg\n176\n-176', { posesDt: 8 })
    expect(poseOf(motion, 4).turnsRad[2]).toBeCloseTo(Math.PI)
  })

  it('keeps what leaves the plane of a slice, with a warning', async () => {
    const { motion, codes } = await applied(twoShots, 'shot,dz_px\n0,0\n1,2')
    expect([poseOf(motion, 7).shiftMm[2], codes.at(-1)]).toEqual([2, 'poses-out-of-plane'])
  })
})

const rows = (count: number) => `dx_px\n${'1\n'.repeat(count)}`
const slab: Scan = { ...numberedScan({ z: 2, y: 2 }, { shotLength: 4 }), fovMm: [8, 2, 0] }

it.each<[Scan, string, RegExp, string?, PoseOptions?]>([
  [twoShots, rows(1), /1 row, too few for the 2 shots/, 'shotLength'],
  [twoShots, rows(365), /too many for the 2 shots/, 'posesDt'],
  [timed, rows(2), /--shot-length 4/, 'shotLength'],
  [twoShots, 'shot,dx_px\n0,1\n0,1', /two rows for shot 0/],
  [twoShots, 'shot,dx_px\n0,1\n2,1', /no row for shot 1/],
  [twoShots, 'shot,dx_mm\n0,1\n1,1', /no field of view.*\n.*--fov/, 'fov'],
  [slab, 'shot,rotation_x_deg\n0,1', /proportions.*along z/, 'fov'],
  [twoShots, 'time_s,dx_px\n0,1\n9,1', /no timing/, 'duration'],
  [timed, 'time_s,dx_px\n0,1\n1,1\n2,1', /does not cover/, 'posesOffset'],
  [twoShots, rows(2), /no shot 2/, 'referenceShot', { referenceShot: 2 }],
  [twoShots, rows(2), /where it lies/, undefined, { posesFrame: 'scanner' }],
])('says what to supply, case %#', async (scan, text, message, key, options) => {
  const failure = applied(scan, text, options)
  await expect(failure).rejects.toThrow(message)
  if (key)
    await expect(failure).rejects.toHaveProperty(
      'remedies',
      expect.arrayContaining([{ kind: 'ask', key }]),
    )
})

it.skipIf(lacks('scipy'))(
  'finds one motion of two oblique slices in the tables of four sources',
  async () => {
    // Each table is made from 4×4 matrices, by the decomposition that its program uses.
    const { directions, centresMm, tables, truth } = await runPython<{
      directions: [Vec3, Vec3, Vec3]
      centresMm: Vec3[]
      tables: Record<string, string>
      truth: number[][]
    }>(`
    from scipy.spatial.transform import Rotation
    from numpy.linalg import inv
    def affine(linear, shift=(0, 0, 0)):
        m = np.eye(4); m[:3, :3] = linear; m[:3, 3] = shift
        return m
    turn = lambda *degrees: Rotation.from_euler('xyz', degrees, degrees=True).as_matrix()
    euler = lambda m, order, degrees=False: Rotation.from_matrix(m[:3, :3]).as_euler(order, degrees)
    seen = lambda m, frame: inv(frame) @ m @ frame
    axes = turn(70, 10, -25) @ np.diag([1, 1, -1])
    centres = np.array([[10, -20, 30] + side * 15 * axes[:, 2] for side in (-1, 1)])
    middle = centres.mean(0)
    head = [affine(turn(1, -2, 3), [1, 2, -1]), affine(turn(-4, 5, 7), [-3, 4, 6])]
    def fsl(m):
        m = seen(inv(m), affine(np.diag([1, -1, 1]), middle))
        return [*-euler(m, 'XYZ'), *m[:3, 3]]
    def spm(m):
        m = seen(inv(m), affine(np.diag([-1, -1, 1])))
        return [*m[:3, 3], *euler(m, 'XYZ') * [-1, 1, -1]]
    def afni(m):
        m = seen(inv(m), affine(np.eye(3), middle))
        return [*euler(m, 'zxy', True), *m[[2, 0, 1], 3]]
    tracker = lambda m: [*euler(m, 'xyz', True), *m[:3, 3]]
    text = lambda row: '\\n'.join(' '.join('%.12f' % v for v in row(m)) for m in head)
    tables = {'m.par': text(fsl), 'rp_m.txt': text(spm), 'm.1D': text(afni),
              'm.txt': 'rx_deg ry_deg rz_deg x_mm y_mm z_mm\\n' + text(tracker)}
    truth = [seen(head[1] @ inv(head[0]), affine(axes, centre)) for centre in centres]
    result = dict(directions=axes.T, centresMm=centres, tables=tables,
                  truth=[[*euler(m, 'xyz'), *m[:3, 3]] for m in truth])`)
    const scan: Scan = {
      ...numberedScan({ slice: 2, y: 8 }, { shotLength: 4, fovMm: [200, 200, 5] }),
      geometry: { directions, centresMm },
    }
    for (const [name, text] of Object.entries(tables)) {
      const { motion } = motionOfTable(scan, await tableOf(text, name))
      truth.forEach((numbers, slice) => {
        const { turnsRad, shiftMm } = poseOf(motion, 8 * slice + 4)
        expect([...turnsRad, ...shiftMm], name).toEqual(
          numbers.map((value) => expect.closeTo(value, 8)),
        )
        expect(poseOf(motion, 8 * slice)).toEqual(AT_REST)
      })
    }
  },
)
