// From the scanner's labels and transform to a scan, for both exports.
import type { Points } from '../../numerics/points.ts'
import { checkBytes, checkMatrix } from '../../scan/limits.ts'
import { warning, type Note } from '../../scan/notes.ts'
import type { Receiver } from '../../scan/receiver.ts'
import type { CartesianScan, NonCartesianScan, RowLayout, Scan, Vec3 } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'
import { centredIndex, centringPhaseRad, encodedAxis, type PhilipsAxes } from './encoding.ts'
import type { Labelled, ScannerLabels } from './readouts.ts'

export interface PhilipsExport extends Labelled {
  name: string
  format: string
  coils: number
  readouts: readonly ScannerLabels[]
  stored: { path: string; offsets: Float64Array; receiver?: Receiver }
  notes: Note[]
}

type Common = Pick<
  Scan,
  'name' | 'format' | 'coils' | 'echoes' | 'slices' | 'frames' | 'shots' | 'scale' | 'notes'
>

function commonOf({
  name,
  format,
  coils,
  echoes,
  locations,
  frames,
  shots,
  notes,
}: PhilipsExport): Common {
  return {
    name,
    format,
    coils,
    echoes: echoes.length,
    slices: locations.length,
    frames,
    shots,
    scale: 1,
    notes,
  }
}

/** One set of axes for each echo and location, in the order that `FileStorage.layouts` has. */
export function variantsOf(
  { echoes, locations }: Labelled,
  axesOf: (echo: number, location: number) => PhilipsAxes,
): PhilipsAxes[] {
  return echoes.flatMap((echo) => locations.map((location) => axesOf(echo, location)))
}

/** Relabels the profiles for a centred inverse transform, and says how to convert their samples. */
export function cartesianPhilipsScan(
  source: PhilipsExport,
  variants: PhilipsAxes[],
): CartesianScan {
  const { name, readouts, locations } = source
  const profiles = {
    ...source.profiles,
    ky: source.profiles.ky.slice(),
    kz: source.profiles.kz.slice(),
  }
  const along = (axis: number): CartesianScan['axes'][number] =>
    encodedAxis(variants.map((variant) => variant[axis]))
  const axes: CartesianScan['axes'] = [along(0), along(1), along(2)]
  checkMatrix(
    name,
    axes.map((axis) => Math.max(axis.count, axis.period)),
  )
  const layouts = variants.map(([x]): RowLayout => ({
    count: x.kLast - x.kFirst + 1,
    start: centredIndex(x, x.kFirst) - axes[0].first,
    step: x.step === 1 ? -1 : 1,
    phaseStepRad: centringPhaseRad(x, 1),
  }))
  const layoutOfProfile = new Uint32Array(profiles.count)
  const phaseRadOfProfile = new Float32Array(profiles.count)
  readouts.forEach(({ ky, kz, samples }, p) => {
    const variant = (layoutOfProfile[p] = profiles.echo[p] * locations.length + profiles.slice[p])
    const [x, y, z] = variants[variant]
    if (
      samples !== layouts[variant].count ||
      ky < y.kFirst ||
      ky > y.kLast ||
      kz < z.kFirst ||
      kz > z.kLast
    )
      throw damaged(
        name,
        `it lists a profile of ${samples} samples at ky ${ky}, kz ${kz}, which does not fit the scan's ranges of kx, ky and kz`,
      )
    phaseRadOfProfile[p] =
      centringPhaseRad(x, x.kFirst) + centringPhaseRad(y, ky) + centringPhaseRad(z, kz)
    profiles.ky[p] = centredIndex(y, ky)
    profiles.kz[p] = centredIndex(z, kz)
  })
  if (variants[0].some(({ sense }) => sense > 1))
    source.notes.push(
      warning(
        'sense-folded',
        `${name} was taken with SENSE, and the export holds no coil maps, so the image is folded.`,
      ),
    )
  return {
    ...commonOf(source),
    kind: 'cartesian',
    samples: axes[0].count,
    profiles,
    axes,
    storage: { kind: 'file', ...source.stored, layouts, layoutOfProfile, phaseRadOfProfile },
  }
}

/** How a spiral or radial scan numbers its readouts: `ky` within `kz`, each from its first value. */
export interface ArmCounts {
  samples: number
  kyFirst: number
  kyCount: number
  kzFirst: number
  kzCount: number
}

export function checkArms(name: string, { samples, kyCount, kzCount }: ArmCounts): void {
  if (![samples, kyCount, kzCount].every((count) => Number.isInteger(count) && count > 0))
    throw damaged(name, 'it gives numbers of samples and readouts that no scan can have')
  checkBytes(`The trajectory of ${name}`, 24 * samples * kyCount * kzCount)
}

/** `k` is in the scanner's sense, whose image is the forward transform, and is negated in place. */
export function nonCartesianPhilipsScan(
  source: PhilipsExport,
  counts: ArmCounts,
  k: Points,
  matrix: Vec3,
  phaseRadOfKz: (kz: number) => number,
): NonCartesianScan {
  const { name, readouts } = source
  checkMatrix(name, matrix)
  const arms = Int32Array.from(readouts, ({ ky, kz, samples }) => {
    const [y, z] = [ky - counts.kyFirst, kz - counts.kzFirst]
    if (samples === counts.samples && y >= 0 && y < counts.kyCount && z >= 0 && z < counts.kzCount)
      return z * counts.kyCount + y
    throw damaged(
      name,
      `it lists a readout of ${samples} samples, numbered ${ky} and ${kz}, which does not fit the scan's ranges`,
    )
  })
  k.coordinates.forEach((value, i) => (k.coordinates[i] = 0 - value))
  return {
    ...commonOf(source),
    kind: 'non-cartesian',
    samples: counts.samples,
    profiles: { ...source.profiles, ky: arms, kz: new Int32Array(arms.length) },
    trajectory: k,
    matrix,
    storage: {
      kind: 'file',
      ...source.stored,
      layouts: [{ count: counts.samples, start: 0, step: 1, phaseStepRad: 0 }],
      layoutOfProfile: new Uint32Array(arms.length),
      phaseRadOfProfile: Float32Array.from(readouts, ({ kz }) => phaseRadOfKz(kz)),
    },
  }
}
