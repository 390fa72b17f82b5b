import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { nrmse } from '../../src/measure/errors.ts'
import { mean, range, rootMeanSquare } from '../../src/numerics/statistics.ts'
import { headAnatomy, PHASE_SLOPE_PER_MM } from '../../src/simulate/head/anatomy.ts'
import type { HeadOptions } from '../../src/simulate/head/settings.ts'
import { simulateHead, type SimulatedHead } from '../../src/simulate/head/simulate.ts'
import { readMagnitudes } from '../../main/export/reference.ts'
import { withFiles } from '../../main/files.ts'
import { readScan } from '../../src/formats/read-scan.ts'
import { runCli } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { lacks } from '../support/environment.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'

const small = (options: HeadOptions) => simulateHead({ matrix: [32], coils: 2, ...options })
const valuesOf = ({ scan }: SimulatedHead) => scan.storage.values
const linesOf = ({ scan }: SimulatedHead, shot: number) =>
  Array.from(scan.profiles.ky.filter((_, p) => scan.shots[p] === shot))

async function written(flags: string): Promise<string> {
  const stem = join(temporaryFolder(), 'head')
  await commandOutput(['simulate', 'head', ...flags.split(' '), '-o', stem])
  return stem
}

// Paints the head in the last shot's pose on a fine grid, multiplies it by the maps, and sums.
// Everything but the list of ellipsoids comes from the files.
const VOXEL_SUM = `
  import h5py
  from scipy.interpolate import CubicSpline
  from scipy.spatial.transform import Rotation
  stem, fov, slices = args['stem'], args['fov'], args['slices']
  poses = np.genfromtxt(stem + '_poses.csv', delimiter=',', names=True)
  pose = poses[-1]
  turn = Rotation.from_euler('xyz', [pose[f'rotation{n}_deg'] for n in ('_x', '_y', '')], True).as_matrix()
  shift = np.array([pose[f'd{n}_mm'] for n in 'xyz'])
  maps = np.load(stem + '_maps.npy')
  maps = maps.reshape(len(maps), -1, *maps.shape[-2:])
  matrix = maps.shape[:0:-1]
  step = 0.4 if slices else 1.5
  grid = [np.arange(-f / 2, f / 2, step) for f in fov]
  if slices:
      grid[2], maps = np.array([(slices - 1 - slices // 2) * fov[2]]), maps[:, -1:]
  points = np.stack(np.meshgrid(*grid[::-1], indexing='ij')[::-1], -1)
  at_rest = (points - shift) @ turn
  head = np.zeros(points.shape[:3])
  for part in args['head']:
      axes = np.array(part['semiAxesMm'])
      centre, reach = turn @ part['centreMm'] + shift, np.linalg.norm(axes, axis=1).max()
      box = tuple(slice(*np.searchsorted(g, [c - reach, c + reach])) for g, c in zip(grid, centre))[::-1]
      head[box] += part['value'] * ((((at_rest[box] - part['centreMm']) @ np.linalg.inv(axes)) ** 2).sum(-1) <= 1)
  head = head * np.exp(2j * np.pi * at_rest @ args['slope'])
  seen = maps[-1]
  for axis in range(2 if slices else 3):
      n = matrix[axis]
      seen = CubicSpline((np.arange(n) - n // 2) * fov[axis] / n, seen, axis=2 - axis)(grid[axis])
      head *= step * n / fov[axis]
  seen = seen * head

  records = h5py.File(stem + '.h5')['dataset/data'][:]
  labels = records['head']['idx']
  is_late = records['head']['acquisition_time_stamp'] * 1e-4 > pose['time_s'] - 1e-6
  got, wanted = [], []
  for record in records[is_late & (labels['slice'] == max(slices - 1, 0))]:
      samples = record['data'].view(np.complex64).reshape(len(maps), -1)[-1]
      if len(record['traj']):
          k = record['traj'].reshape(-1, 2) * matrix[:2] / fov[:2]
          x, y = (np.exp(-2j * np.pi * np.outer(grid[a], k[:, a])) for a in (0, 1))
          wanted.append(((seen[0] @ x) * y).sum(0))
      else:
          idx = record['head']['idx']
          steps = np.arange(matrix[0]), idx['kspace_encode_step_1'], idx['kspace_encode_step_2']
          k = [(np.int64(s) - n // 2) / f for s, n, f in zip(steps, matrix, fov)]
          x, y, z = (np.exp(-2j * np.pi * np.multiply.outer(k[a], grid[a])) for a in range(3))
          wanted.append(x @ (y @ np.tensordot(z if not slices else [1], seen, 1)))
      got.append(samples)
  result = np.linalg.norm(np.subtract(got, wanted)) / np.linalg.norm(wanted)
`

describe.skipIf(lacks('scipy'))('the samples are those of a sum over voxels in NumPy', () => {
  it.each([
    ['in 2D, with oblong pixels', '--matrix 25,32 --shots 3', [230, 260, 5], 1],
    [
      'in a slice that the head moves through',
      '--matrix 24 --shots 3 --slices 3 --through-slice 2',
      [250, 250, 14],
      3,
    ],
    ['in 3D, with unequal voxels', '--matrix 16,13,10 --shots 3', [230, 260, 220], 0],
    ['on spokes', '--matrix 24 --trajectory radial --shots 4', [250, 250, 5], 1],
    ['on blades', '--matrix 24 --trajectory propeller --blade-lines 8', [250, 250, 5], 1],
  ])('%s', async (_, flags, fov, slices) => {
    const stem = await written(`${flags} --fov ${fov} --coils 3 --rotation 25 --shift 12 --snr 1e9`)
    const args = { stem, fov, slices, head: headAnatomy(), slope: PHASE_SLOPE_PER_MM }
    expect(await runPython<number>(VOXEL_SUM, args)).toBeLessThan(0.01)
  })
})

describe('the files', () => {
  it.each([
    ['--matrix 33,28 --slices 2', 'direct', 1e-4],
    ['--matrix 16,13,10', 'direct', 1e-4],
    ['--matrix 48 --trajectory radial --coils 2', 'direct', 0.04],
    ['--matrix 48 --trajectory propeller --blade-lines 8 --coils 1', 'cg', 0.06],
  ])(
    'of a still head give the true image on the scale of recon: %s',
    async (flags, method, most) => {
      const stem = await written(`${flags} --motion still --snr 1e9`)
      await commandOutput(['recon', `${stem}.h5`, '--method', method, '-o', `${stem}.npy`])
      const [made, truth] = await Promise.all(
        ['.npy', '_truth.npy'].map(async (end) => (await readMagnitudes(stem + end)).image),
      )
      expect(made.matrix).toEqual(truth.matrix)
      expect(nrmse(made.values, truth.values)).toBeLessThan(most)
    },
  )

  it.each([
    ['--slices 2', { slices: 2 }],
    ['--order linear --shots 32', { order: 'linear', shots: 32 }],
    ['--trajectory propeller', { trajectory: 'propeller' }],
  ] as const)('keep the shots, times and field of view: %s', async (flags, options) => {
    const stem = await written(`--matrix 32 --coils 2 ${flags}`)
    const read = await withFiles((files) => readScan(`${stem}.h5`, files))
    const { scan } = small(options)
    expect(read.shots ?? read.profiles.excitation).toEqual(scan.shots)
    expect(read.profiles.ky).toEqual(scan.profiles.ky)
    expect(read.fovMm).toEqual(scan.fovMm)
    expect(nrmse(read.timesS!, scan.timesS)).toBeLessThan(1e-5)
  })

  it('end with the call that corrects them', async () => {
    const cwd = temporaryFolder()
    const { stderr } = await runCli(['simulate', 'head', '--matrix', '16', '-o', 'a.h5'], { cwd })
    expect(stderr).toContain('stillscan recon a.h5 --poses a_poses.csv')
    expect(readFileSync(join(cwd, 'a_poses.csv'), 'utf8').split('\n', 2)).toEqual([
      'shot,time_s,rotation_x_deg,rotation_y_deg,rotation_deg,dx_mm,dy_mm,dz_mm',
      '0,0,0,0,0,0,0,0',
    ])
  })
})

describe('the order', () => {
  it.each([
    ['interleaved', [-15, -7, 1, 9]],
    ['linear', [-12, -11, -10, -9]],
    ['centric', [2, -3, 3, -4]],
  ] as const)('%s gives shot 1 its lines', (order, lines) => {
    expect(linesOf(small({ order }), 1)).toEqual(lines)
  })

  it('in 3D gives every shot a part of every ky and kz', () => {
    const { scan } = small({ matrix: [8, 12, 16], coils: 1 })
    const { ky, kz } = scan.profiles
    for (const shot of range(8)) {
      const own = range(ky.length).filter((p) => scan.shots[p] === shot)
      const distinct = [ky, kz].map((k) => new Set(own.map((p) => k[p])).size)
      expect([own.length, ...distinct]).toEqual([24, 12, 16])
    }
  })

  it('skips lines, but not those of the calibration', () => {
    const head = small({ acceleration: 4, calibrationLines: 4, shots: 1 })
    expect(linesOf(head, 0)).toEqual([-16, -12, -8, -4, -2, -1, 0, 1, 4, 8, 12])
  })
})

describe('the signal', () => {
  it('has the SNR that is asked for', async () => {
    const stem = await written('--matrix 96 --motion still --snr 40')
    await commandOutput(['recon', `${stem}.h5`, '-o', `${stem}.npy`])
    const { values } = (await readMagnitudes(`${stem}.npy`)).image
    const { truth, inside } = simulateHead({ matrix: [96] })
    const signal = mean(truth.values.filter((_, i) => inside[i]))
    const noise = values.map((value, i) => value - truth.values[i])
    const ratio = signal / rootMeanSquare(noise.filter((_, i) => truth.values[i] > signal))
    expect(Math.abs(ratio / 40 - 1)).toBeLessThan(0.05)
  })

  it('decays along each train', () => {
    const [plain, decayed] = [undefined, 80].map((t2) => valuesOf(small({ t2, snr: 1e9 })))
    // Profile 7 is the fourth echo of the second shot, 30 ms after its first.
    const [a, b] = [plain, decayed].map((all) => rootMeanSquare(all.subarray(7 * 64, 8 * 64)))
    expect(b / a).toBeCloseTo(Math.exp(-30 / 80), 4)
  })

  it('differs by the spikes that are listed, and by nothing else', () => {
    const [plain, hit] = [small({}), small({ spikes: 3 })]
    const changed = range(32 * 32).filter((i) => valuesOf(plain)[2 * i] !== valuesOf(hit)[2 * i])
    expect(changed).toHaveLength(3)
    expect(new Set(changed)).toEqual(new Set(hit.spikes.map((s) => 32 * s.profile + s.sample)))
  })
})

describe('the movement', () => {
  it.each(['random', 'drift', 'jolt'] as const)(
    '%s starts at rest and reaches its size',
    (motion) => {
      const { poses } = small({ matrix: [8, 8, 8], coils: 1, motion, rotation: 3, shift: 7 })
      const ways = poses.map((p) => [...p.turnsRad.map((a) => (180 * a) / Math.PI), ...p.shiftMm])
      expect(Math.hypot(...ways[0])).toBe(0)
      for (const [way, size] of [3, 3, 3, 7, 7, 7].entries())
        expect(Math.max(...ways.map((pose) => Math.abs(pose[way])))).toBeCloseTo(size, 9)
    },
  )

  it('has one large step in a jolt, and none in a drift', () => {
    const largeSteps = (motion: 'drift' | 'jolt') =>
      small({ motion, shots: 32, shift: 10 })
        .poses.map(({ shiftMm }) => shiftMm[0])
        .filter((mm, i, all) => i > 0 && Math.abs(mm - all[i - 1]) > 4).length
    expect([largeSteps('drift'), largeSteps('jolt')]).toEqual([0, 1])
  })

  it('follows the seed, or the poses that are given', () => {
    const [first, second] = [small({ snr: 1e9 }), small({ snr: 1e9, seed: 2 })]
    const followed = simulateHead({ matrix: [32], coils: 2, snr: 1e9, poses: second.poses })
    expect(nrmse(valuesOf(first), valuesOf(second))).toBeGreaterThan(0.1)
    expect(nrmse(valuesOf(followed), valuesOf(second))).toBeLessThan(1e-6)
  })
})

it.each<[HeadOptions, string]>([
  [{ shots: 33 }, '--shots'],
  [{ matrix: [8, 8, 8], trajectory: 'radial' }, '--trajectory'],
  [{ matrix: [8, 8, 8], slices: 2 }, '--slices'],
  [{ throughSlice: [8] }, '--through-slice'],
  [{ trajectory: 'propeller', acceleration: 2 }, '--acceleration'],
  [{ spokes: 40 }, '--spokes'],
  [{ fov: [24] }, '--fov'],
  [{ matrix: [512, 512, 512], coils: 64 }, '4 GiB'],
])('%j is refused', (options, named) => {
  expect(() => small(options)).toThrow(named)
})
