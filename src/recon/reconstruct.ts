import { scale, type ComplexArray } from '../numerics/complex.ts'
import { product } from '../numerics/statistics.ts'
import { groupsOf, type Group } from '../scan/groups.ts'
import type { Image } from '../scan/image.ts'
import { checkBytes } from '../scan/limits.ts'
import { collect, type Runner } from '../work/task.ts'
import { cartesianCoilImages } from './cartesian/coil-images.ts'
import type { CoilImages, Job } from './job.ts'
import { combineCoils } from './combine.ts'
import { dixonSettings, separate } from './dixon/separate.ts'
import { nonCartesianCoilImages } from './non-cartesian/coil-images.ts'
import { griddingOf } from './non-cartesian/sampling.ts'
import { gatedCoilImages, withStatesAsFrames } from './states/coil-images.ts'
import type { DixonOutput } from './options.ts'
import { combineWithMaps, localMaps } from './adaptive.ts'

/**
 * The source of each coil's complex images for a job, by the Cartesian or the non-Cartesian route.
 */
export function coilImagesOf(job: Job): CoilImages {
  const { scan, plan } = job
  if (scan.kind === 'cartesian') return cartesianCoilImages({ ...job, scan })
  return nonCartesianCoilImages({ ...job, scan }, griddingOf(scan, plan))
}

/**
 * Carries out a plan. For each frame, echo and slice it makes the coils' images and combines them,
 * or separates water and fat, and then applies the scan's intensity scale. With gating, each state
 * of breathing becomes a frame.
 */
export function reconstruct(job: Job): Promise<Image> {
  const { gating } = job.plan
  if (!gating) return assemble(job, coilImagesOf(job))
  return assemble(
    { ...job, scan: withStatesAsFrames(job.scan, gating) },
    gatedCoilImages(job, gating),
  )
}

async function assemble(job: Job, images: CoilImages): Promise<Image> {
  const {
    scan,
    plan: {
      matrix,
      dixon,
      coils: { combine, weights },
    },
  } = job
  if (dixon) return reconstructDixon(job, images, dixon)
  const groups = groupsOf(scan)
  const image = emptyImage(job, scan.echoes, combine === 'none')
  const voxels = product(matrix)
  const coilsOf = (n: number): AsyncIterable<ComplexArray> =>
    images.of(groups[n], partOf(job.runner, n, groups.length))
  const quick = combine === 'rss' ? images.magnitudes?.(groups) : undefined
  if (quick) {
    let n = 0
    for await (const values of quick) image.values.set(values, voxels * n++)
  } else if (combine === 'none') {
    for (const n of groups.keys()) {
      let coil = 0
      for await (const values of coilsOf(n))
        image.values.set(values, 2 * voxels * (groups.length * coil++ + n))
    }
  } else {
    for (const n of groups.keys())
      image.values.set(await combineCoils(coilsOf(n), matrix, combine, weights), voxels * n)
  }
  scale(image.values, scan.scale)
  return image
}

function emptyImage(
  {
    scan,
    plan: {
      matrix: [x, y, z],
    },
  }: Job,
  echoes: number,
  complex: boolean,
): Image {
  const coils = complex ? scan.coils : 1
  const length = x * y * z * scan.slices * echoes * scan.frames * coils * (complex ? 2 : 1)
  checkBytes(`The image of ${scan.name}`, 4 * length)
  return {
    matrix: [x, y, z * scan.slices],
    echoes,
    frames: scan.frames,
    coils,
    complex,
    values: new Float32Array(length),
  }
}

/** A runner whose progress covers part `n` of `count`. */
function partOf(runner: Runner, n: number, count: number): Runner {
  return { ...runner, progress: (stage, share) => runner.progress(stage, (n + share) / count) }
}

async function reconstructDixon(job: Job, images: CoilImages, output: DixonOutput): Promise<Image> {
  const {
    scan,
    runner,
    plan: { matrix },
  } = job
  const settings = dixonSettings(scan)
  const image = emptyImage(job, 1, false)
  const groups = groupsOf(scan)
  const firstEchoes = groups.filter(({ echo }) => echo === 0)
  for (const [n, { frame, slice }] of firstEchoes.entries()) {
    const part = partOf(runner, n, firstEchoes.length)
    const combined = await combineEchoes(
      images,
      matrix,
      groups.filter((group) => group.frame === frame && group.slice === slice),
      part,
    )
    part.progress('Separating water and fat', 0)
    image.values.set(
      separate(
        { images: combined, timesS: settings.timesS, shape: matrix },
        settings,
        output,
        job.notes,
      ),
      product(matrix) * n,
    )
  }
  if (output !== 'fat-fraction') scale(image.values, scan.scale)
  return image
}

/** One set of coil maps serves every echo, which keeps the phase between the echoes. */
async function combineEchoes(
  images: CoilImages,
  matrix: readonly number[],
  groups: Group[],
  runner: Runner,
): Promise<ComplexArray[]> {
  const combined: ComplexArray[] = []
  let maps: ComplexArray[] | undefined
  for (const [n, group] of groups.entries()) {
    const coils = await collect(images.of(group, partOf(runner, n, groups.length)))
    combined.push(
      coils.length === 1 ? coils[0] : combineWithMaps(coils, (maps ??= localMaps(coils, matrix))),
    )
  }
  return combined
}
