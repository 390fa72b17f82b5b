import { describe, expect, it } from 'vitest'
import { UNMOVED, relativeTo, wrapped } from '../../src/motion/spiral/pose.ts'
import { applyPhaseRamp, scale } from '../../src/numerics/complex.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { range } from '../../src/numerics/statistics.ts'
import { emptyProfiles, type NonCartesianScan } from '../../src/scan/scan.ts'
import { objectKspace, type Shape } from '../../src/simulate/objects/shapes.ts'
import { navigatorSpiral } from '../../src/simulate/trajectories/spiral.ts'
import { acquire, noiseSigma, spiralScan, withNoise } from '../../src/simulate/vds/acquire.ts'
import { randomPoses } from '../../src/simulate/vds/movements.ts'
import type { MovingScan } from '../../src/simulate/vds/simulate.ts'
import { poseErrors } from '../../src/studies/vds/pose-errors.ts'
import { register, reportScan, runner, smallScan } from './scans.ts'

const shotOf = ({ scan, values }: MovingScan, shot: number) =>
  values.subarray(2 * scan.samples * shot, 2 * scan.samples * (shot + 1))

describe('a bad shot', () => {
  it.each([7, 0])(
    'of noise at %d gets no weight, and the others keep their poses',
    async (badShot) => {
      const { scan, poses } = reportScan({ badShot, snr: 30 })
      const { motion, notes } = await register(scan)
      const reference = poses[badShot === 0 ? 1 : 0]
      expect(motion.weights[badShot]).toBeLessThan(0.1)
      for (const shot of range(20).filter((other) => other !== badShot)) {
        const offRad = motion.rotationsRad[shot] - relativeTo(reference, poses[shot]).rotationRad
        expect(motion.weights[shot]).toBe(1)
        expect((Math.abs(offRad) * 180) / Math.PI).toBeLessThan(0.1)
      }
      const said = notes.map(({ text }) => text).join('\n')
      expect(said).toContain(`(${badShot})`)
      expect(said.includes('shot 1 is the reference')).toBe(badShot === 0)
    },
  )

  const faults: Record<string, (samples: Float32Array) => void> = {
    'a spike far from the centre': (samples) => (samples[samples.length - 100] = samples[0] / 3),
    'no signal': (samples) => samples.fill(0),
    'half of its signal lost': (samples) => scale(samples, 0.5),
    'another object': (samples) => samples.set(shotOf(smallScan({ object: 'shapes' }), 4)),
  }
  it.each(Object.keys(faults))('with %s gets a low weight', async (fault) => {
    const moving = smallScan()
    faults[fault](shotOf(moving, 4))
    const { weights } = (await register(moving.scan)).motion
    expect(range(10).filter((shot) => weights[shot] < 1)).toEqual([4])
    expect(weights[4]).toBeLessThan(0.1)
  })
})

describe('the reference', () => {
  const { scan, poses } = smallScan({ object: 'shapes', rotation: 20 })

  it.each(['default', 'farahani', 'leung'] as const)(
    'of %s is any shot or a still scan',
    async (registration) => {
      const mostPx = registration === 'default' ? 0.02 : 0.4
      const toShot = await register(scan, { registration, referenceShot: 3 })
      const fromShot = poses.map((pose) => relativeTo(poses[3], pose))
      expect(poseErrors(toShot.motion, fromShot).shiftPx).toBeLessThan(mostPx)
      // Another trajectory and receiver gain.
      const still = smallScan({ object: 'shapes', motion: 'still', interleaves: 6, seed: 2 })
      scale(still.values, 50)
      const toStill = await register(scan, { registration, still: still.scan })
      expect(poseErrors(toStill.motion, poses).shiftPx).toBeLessThan(mostPx)
    },
  )

  it('must exist, and a still scan must match', async () => {
    await expect(register(scan, { referenceShot: 10 })).rejects.toThrow('from 0 to 9')
    const still = smallScan({ matrix: 64 }).scan
    await expect(register(scan, { still })).rejects.toThrow('64×64')
  })
})

it('finds the phase of each shot', async () => {
  const moving = smallScan({ coils: 1 })
  const phasesRad = range(10).map((shot) => 2.1 * shot)
  phasesRad.forEach((phaseRad, shot) => applyPhaseRamp(shotOf(moving, shot), phaseRad, 0))
  const { motion } = await register(moving.scan)
  expect(poseErrors(motion, moving.poses).rotationDeg).toBeLessThan(0.05)
  phasesRad.forEach((phaseRad, shot) =>
    expect(wrapped(motion.phasesRad[shot] - phaseRad)).toBeCloseTo(0, 2),
  )
})

it('registers each slice apart, passes poses on to later echoes, and leaves an empty slice alone', async () => {
  const slices = [smallScan(), smallScan({ object: 'shapes', seed: 2 })]
  const empty = withNoise(
    slices[0].values.map(() => 0),
    1,
    createRandom(3),
  )
  const blocks = [...slices.map(({ values }) => values), empty].flatMap((values) => [
    values,
    values,
  ])
  const profiles = emptyProfiles(60)
  for (const p of range(60)) {
    profiles.ky[p] = p % 10
    profiles.echo[p] = Math.floor(p / 10) % 2
    profiles.slice[p] = Math.floor(p / 20)
  }
  const values = Float32Array.from(blocks.flatMap((block) => [...block]))
  const scan: NonCartesianScan = {
    ...slices[0].scan,
    slices: 3,
    echoes: 2,
    profiles,
    storage: { kind: 'memory', values },
  }
  const { motion } = await register(scan)
  const truth = [...slices.map(({ poses }) => poses), range(10).map(() => UNMOVED)]
  expect(
    poseErrors(
      motion,
      truth.flatMap((poses) => [...poses, ...poses]),
    ).rotationDeg,
  ).toBeLessThan(0.05)
  expect(Math.min(...motion.weights)).toBe(1)
})

describe('a symmetric object', () => {
  const trajectory = navigatorSpiral({
    matrix: 96,
    fovMm: 240,
    interleaves: 10,
    innerRadius: 0.125,
  })
  function scanOf(height: number, poses: ReturnType<typeof randomPoses>) {
    const shapes: Shape[] = [{ kind: 'ellipse', value: 1, width: 50, height, x: 0, y: 0 }]
    const clean = acquire(
      { object: (k) => objectKspace(shapes, k), trajectory, matrix: 96, poses },
      runner,
    )
    return spiralScan(withNoise(clean, noiseSigma(clean, 35), createRandom(1)), trajectory, 96)
  }

  it('takes the smaller of two turns that fit alike', async () => {
    const poses = randomPoses(10, { rotationDeg: 60, shiftPx: 5 }, createRandom(2))
    expect(poseErrors((await register(scanOf(70, poses))).motion, poses).rotationDeg).toBeLessThan(
      0.2,
    )
  })

  it('that is round and still is left alone', async () => {
    const { isStill } = await register(
      scanOf(
        50,
        range(10).map(() => UNMOVED),
      ),
    )
    expect(isStill).toBe(true)
  })
})

it('registers frames to one reference, and does not take a dimmer frame for bad shots', async () => {
  const frames = [smallScan(), smallScan({ seed: 2 })]
  const values = Float32Array.from([...frames[0].values, ...scale(frames[1].values, 0.4)])
  const profiles = emptyProfiles(20)
  profiles.ky.set(range(20).map((p) => p % 10))
  profiles.frame.fill(1, 10)
  const { motion } = await register({
    ...frames[0].scan,
    frames: 2,
    profiles,
    storage: { kind: 'memory', values },
  })
  expect(
    poseErrors(
      motion,
      frames.flatMap(({ poses }) => poses),
    ).rotationDeg,
  ).toBeLessThan(0.1)
  expect(Math.min(...motion.weights)).toBe(1)
})
