// The readouts of a sequence as lines of a grid, or else as the arms of a trajectory.
import { extent, range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { AxisDesign, Header } from '../core/header.ts'
import type { RawScan } from '../core/raw-scan.ts'
import type { RecordLabels } from '../core/records.ts'
import { latticeOf, wholeStep, type Lattice } from './lattice.ts'
import type { PlayedReadout } from './play.ts'

export interface Encoding extends Pick<RawScan, 'trajectory'> {
  header: Pick<Header, 'spaces' | 'path' | 'epi'>
  /** The gradient axes that serve as x, y and z. */
  axes: Vec3
  isVolume: boolean
  /** Of each readout. Those that pass the same points, either way, share a `path`. */
  places: { path: string; labels: Partial<RecordLabels> }[]
}

/** In cycles per field of view. */
const FINEST = 0.05

export function encodingOf(name: string, readouts: PlayedReadout[], fovM: Vec3): Encoding {
  const lattice = latticeOf(readouts, fovM)
  const encoding = lattice ? onLattice(readouts, lattice, fovM) : alongArms(name, readouts, fovM)
  if (encoding.header.spaces[0].axes.filter(({ size }) => size > 1).length < 2)
    throw new InputError(
      `${name} encodes fewer than two directions, so it holds spectra or projections and no image.`,
      'Open it with a program for spectra, or with your own script.',
    )
  return encoding
}

/** Where a straight readout passes kx = 0, counted in the order stored. */
export function directionOf({ samples, kAt }: PlayedReadout, axis: number): Partial<RecordLabels> {
  const [first, last] = [kAt(0)[axis], kAt(samples - 1)[axis]]
  const before = -wholeStep((Math.min(first, last) * (samples - 1)) / Math.abs(last - first))
  return {
    reversed: Number(last < first),
    centreSample: last < first ? samples - 1 - before : before,
  }
}

function onLattice(readouts: PlayedReadout[], lattice: Lattice, fovM: Vec3): Encoding {
  const { axes, lines, encodedFovM, unevenKx } = lattice
  const sampling = unevenKx?.map((k) => k * encodedFovM[0])
  const kxs =
    sampling?.map(wholeStep) ??
    lines.flatMap(({ firstKx }, i) =>
      [0, readouts[i].samples - 1].map((n) => wholeStep(firstKx) + n),
    )
  const steps = [kxs, lines.map(({ ky }) => ky), lines.map(({ kz }) => kz)]
  const [x, y, z] = steps.map((indices, i): AxisDesign & { pixels: number } => {
    const [low, high] = extent(indices)
    // Partial Fourier leaves one side whole, which ends at N/2 or one short of it.
    const isWhole = Math.abs(low + high) <= 1 && !(i === 0 && sampling)
    const size = isWhole ? high - low + 1 : 2 * Math.max(-low, high + (high % 2))
    const oversampling = Math.max(1, encodedFovM[i] / fovM[axes[i]])
    return { size, oversampling, pixels: Math.max(1, Math.round(size / oversampling)), centre: 0 }
  })
  const [acrossMm, downMm, throughMm] = [x, y, z].map(
    ({ size, pixels }, i) => 1000 * ((encodedFovM[i] * pixels) / size || fovM[axes[i]]),
  )
  const isTrain = (i: number): boolean =>
    i > 0 &&
    readouts[i].excitation === readouts[i - 1].excitation &&
    lines[i].reversed !== lines[i - 1].reversed &&
    lines[i].ky !== lines[i - 1].ky
  return {
    header: {
      spaces: [{ axes: [x, y, z], fovMm: [acrossMm, downMm, throughMm] }],
      path: 'cartesian',
      epi: sampling || lines.some((_, i) => isTrain(i)) ? { sampling } : undefined,
    },
    axes,
    isVolume: z.size > 1,
    places: lines.map(({ ky, kz }, i) => ({
      path: `${ky} ${kz}`,
      labels: { line: ky, partition: kz, ...directionOf(readouts[i], axes[0]) },
    })),
  }
}

function alongArms(name: string, readouts: PlayedReadout[], fovM: Vec3): Encoding {
  const arms = new Map<string, { number: number; readout: PlayedReadout }>()
  const places = readouts.map((readout) => {
    const points = [0, 0.25, 0.5, 0.75, 1].map((share) =>
      readout
        .kAt(share * (readout.samples - 1))
        .map((k, axis) => Math.round((k * fovM[axis]) / FINEST + 0.31))
        .join(),
    )
    const [forwards, backwards] = [points.join(' '), points.toReversed().join(' ')]
    const arm = arms.get(forwards) ?? { number: arms.size, readout }
    arms.set(forwards, arm)
    return { path: forwards < backwards ? forwards : backwards, labels: { line: arm.number } }
  })
  const [{ samples }] = readouts
  checkBytes(`The trajectory of ${name}`, 48 * arms.size * samples)
  const cycles = range(3).map(() => new Float64Array(arms.size * samples))
  for (const { number, readout } of arms.values())
    for (let n = 0; n < samples; n++)
      readout.kAt(n).forEach((k, axis) => (cycles[axis][number * samples + n] = k * fovM[axis]))
  const sizes = cycles
    .map(extent)
    .map(([low, high]) => (high - low < 1 ? 1 : 2 * Math.ceil(Math.max(-low, high) - FINEST)))
  const [x, y, z] = range(3).sort((a, b) => Number(sizes[a] === 1) - Number(sizes[b] === 1))
  // A spiral reaches a little further along one axis than along the other.
  if (fovM[x] === fovM[y] && Math.abs(sizes[x] / sizes[y] - 1) < 0.1)
    sizes[x] = sizes[y] = Math.max(sizes[x], sizes[y])
  const axes: Vec3 = [x, y, z]
  const dimensions = sizes[z] > 1 ? 3 : 2
  const coordinates = new Float64Array(dimensions * arms.size * samples).map((_, i) => {
    const axis = axes[i % dimensions]
    return cycles[axis][Math.floor(i / dimensions)] / sizes[axis]
  })
  const fovMm: Vec3 = [1000 * fovM[x], 1000 * fovM[y], 1000 * fovM[z]]
  return {
    header: {
      spaces: [{ axes: [{ size: sizes[x] }, { size: sizes[y] }, { size: sizes[z] }], fovMm }],
      path: 'curved',
    },
    trajectory: {
      kind: 'arms',
      k: { dimensions, coordinates },
      matrix: [sizes[x], sizes[y], sizes[z]],
      fovMm,
    },
    axes,
    isVolume: dimensions === 3,
    places,
  }
}
