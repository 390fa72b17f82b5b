// A head that turns and shifts under fixed coils. It shares no code with the reconstruction, so
// that a wrong sign or axis there cannot cancel here.
import { createRandom } from '../../numerics/random.ts'
import { mean, product } from '../../numerics/statistics.ts'
import type { Image } from '../../scan/image.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { TaskContext } from '../../work/task.ts'
import { headAnatomy } from './anatomy.ts'
import { coilHarmonics, coilMaps } from './coils.ts'
import { designOf, sliceHeightsMm } from './design.ts'
import { AT_REST, type HeadPose } from './ellipsoids.ts'
import { posesOf } from './movements.ts'
import { addNoise, addSpikes, type Spike } from './noise.ts'
import { listenTo, type Listener } from './receive.ts'
import { blankScan, echoSpacingS, type HeadScan } from './scan.ts'
import { headSettings, type HeadOptions } from './settings.ts'
import { headSpectrum } from './spectrum.ts'
import { trainsOf } from './trains.ts'
import { insideHead, stillImage } from './truth.ts'

export interface SimulatedHead {
  scan: HeadScan
  /** What the head did in each shot. */
  poses: HeadPose[]
  /** At rest, without noise, decay or skipped lines, and under the coils' shading. */
  truth: Image
  /** 1 at the pixels of `truth` that lie within the scalp. */
  inside: Uint8Array
  /** Complex, and not normalised: `truth` is the head times their root sum of squares. */
  maps: Image
  /** Of one real part of a sample. */
  noiseSd: number
  spikes: Spike[]
}

/**
 * Coil c receives Σ a[c, h]·M(k − h), where M is the exact transform of the head in the shot's
 * pose. `poses`, one for each shot, replace the movement that the other options describe.
 */
export function simulateHead(
  { poses: given, ...options }: HeadOptions & { poses?: HeadPose[] } = {},
  context?: Pick<TaskContext, 'progress'>,
): SimulatedHead {
  const design = designOf(headSettings.parse({ shots: given?.length, ...options }))
  const { coils, shots, slices, t2 = Infinity } = design
  if (given && given.length !== shots)
    throw new InputError(
      `The scan has ${shots} shots, and ${given.length} poses were given.`,
      'Give one pose for each shot.',
    )
  const trains = trainsOf(design)
  const scan = blankScan(design, trains)
  const random = createRandom(design.seed)
  const poses = given ?? posesOf(design, random)
  const head = headAnatomy()
  const harmonics = coilHarmonics(coils, design.dimensions)
  const heightsMm = sliceHeightsMm(design)
  const listener = (pose: HeadPose, heightMm: number | undefined): Listener =>
    listenTo(headSpectrum(head, pose, heightMm), harmonics, design)

  const decayPerEcho = Math.exp((-1e3 * echoSpacingS(design, trains)) / t2)
  const length = 2 * scan.samples
  let profile = 0
  trains.forEach((train, shot) => {
    for (const heightMm of heightsMm) {
      const listen = listener(poses[shot], heightMm)
      train.forEach((line, echo) => {
        context?.progress('Scanning the head', profile / scan.profiles.count)
        const decay = decayPerEcho ** echo
        const samples = listen(line).map((value) => value * decay)
        for (let coil = 0; coil < coils; coil++)
          scan.storage.values.set(
            samples.subarray(coil * length, (coil + 1) * length),
            (coil * scan.profiles.count + profile) * length,
          )
        profile++
      })
    }
  })

  const voxels = product(design.matrix)
  const still = new Float32Array(slices * voxels)
  heightsMm.forEach((heightMm, slice) => {
    const tick = (): void => context?.progress('Drawing the true image', slice / slices)
    still.set(stillImage(listener(AT_REST, heightMm), design, tick), slice * voxels)
  })
  const inside = insideHead(design)
  // The image is the mean of N samples, so its noise is theirs over √N.
  const noiseSd = (Math.sqrt(voxels) * mean(still.filter((_, i) => inside[i]))) / design.snr
  addNoise(scan, noiseSd, random)
  const spikes = addSpikes(scan, design.spikes, random)

  const [nx, ny, nz] = design.matrix
  const shape = { matrix: [nx, ny, nz * slices] satisfies Vec3, echoes: 1, frames: 1 }
  const maps = forEachSlice(coilMaps(harmonics, design.matrix), coils, slices)
  return {
    scan,
    poses,
    truth: { ...shape, coils: 1, complex: false, values: still },
    inside,
    maps: { ...shape, coils, complex: true, values: maps },
    noiseSd,
    spikes,
  }
}

/** The maps of a 2D scan are the same in all of its slices. */
function forEachSlice(maps: Float32Array, coils: number, slices: number): Float32Array {
  const length = maps.length / coils
  const repeated = new Float32Array(maps.length * slices)
  for (let plane = 0; plane < coils * slices; plane++) {
    const from = length * Math.floor(plane / slices)
    repeated.set(maps.subarray(from, from + length), plane * length)
  }
  return repeated
}
