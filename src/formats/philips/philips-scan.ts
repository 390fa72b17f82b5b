// From the scanner's labels and transform to the core's records and header, for both exports.
import type { Points } from '../../numerics/points.ts'
import type { Files } from '../../scan/files.ts'
import { checkBytes } from '../../scan/limits.ts'
import { warning } from '../../scan/notes.ts'
import type { Scan, Vec3 } from '../../scan/scan.ts'
import { assembleScan } from '../core/assemble.ts'
import type { AxisDesign, Header, Space } from '../core/header.ts'
import type { Arms, RawScan } from '../core/raw-scan.ts'
import { KIND, RecordList, type RecordLabels } from '../core/records.ts'
import { damaged } from '../damaged.ts'
import type { ReaderOptions } from '../read-options.ts'
import { centredIndex, centringPhaseRad, encodedAxis, type PhilipsAxes } from './encoding.ts'
import type { ScannerLabels } from './readouts.ts'

export interface Entry extends Pick<RecordLabels, 'kind' | 'coils' | 'offset'> {
  labels: ScannerLabels
  clockMs?: number
}

export interface PhilipsExport extends Pick<
  RawScan,
  'name' | 'path' | 'format' | 'samples' | 'notes'
> {
  /** Everything that goes to the core, in the order taken. */
  entries: Entry[]
  /** The labels of the image's entries. */
  readouts: readonly ScannerLabels[]
  facts: Omit<Header, 'spaces' | 'path'> & { dwellS?: number }
}

export interface Opening {
  files: Files
  options: ReaderOptions
}

/** `place` says where a readout of the image, or an echo that corrects it, lies in k-space. */
function recordsOf(
  { name, entries, facts }: PhilipsExport,
  place: (labels: ScannerLabels, kind: number) => Partial<RecordLabels>,
): RawScan['records'] {
  const list = new RecordList(name, entries.length)
  for (const { kind, coils, offset, labels, clockMs } of entries) {
    const { mix, dyn, card, echo, loca, extr1, extr2, rf, grad, reversed, samples } = labels
    const isPlaced = kind === KIND.image || kind === KIND.phaseCorrection
    const record: Partial<RecordLabels> = {
      kind,
      coils,
      offset,
      samples,
      echo,
      slice: loca,
      spinEcho: rf,
      gradientEcho: grad,
      frame: ((dyn * 4096 + card) * 4096 + extr1) * 4096 + extr2,
      // No export describes a navigator's space. Its number only keeps the series apart.
      space: kind === KIND.navigator ? 1 + 2 * mix + Number(reversed) : 0,
      ticks: clockMs,
      dwellS: facts.dwellS,
    }
    list.add(isPlaced ? Object.assign(record, place(labels, kind)) : record)
  }
  return list.finish()
}

/** The axes of each echo and location that the image has, by `variantKey`. */
type Variants = Map<number, PhilipsAxes>

function variantKey({ echo, loca }: ScannerLabels): number {
  return echo * 2 ** 16 + loca
}

export function variantsOf(
  readouts: readonly ScannerLabels[],
  axesOf: (echo: number, location: number) => PhilipsAxes,
): Variants {
  const found = new Map<number, ScannerLabels>()
  for (const labels of readouts) found.set(variantKey(labels), labels)
  return new Map(
    [...found].sort(([a], [b]) => a - b).map(([key, { echo, loca }]) => [key, axesOf(echo, loca)]),
  )
}

export function axesOfVariants(variants: Variants): Space['axes'] {
  const along = (axis: number): AxisDesign => {
    const all = Array.from(variants.values(), (variant) => variant[axis])
    const { first, count, period, pixels, oversampling } = encodedAxis(all)
    return { size: period, pixels, oversampling, centre: 0, range: { first, count } }
  }
  return [along(0), along(1), along(2)]
}

/** Relabels the readouts for a centred inverse transform. In EPI their samples are still as taken. */
export function cartesianPhilipsScan(
  source: PhilipsExport,
  variants: Variants,
  fovMm: Vec3 | undefined,
  { files, options }: Opening,
): Promise<Scan> {
  const { name, facts, notes } = source
  const [usual] = variants.values()
  const records = recordsOf(source, (labels, kind) => {
    const { ky, kz, samples } = labels
    const [x, y, z] = variants.get(variantKey(labels)) ?? usual
    const fits =
      (facts.epi?.sampling !== undefined || samples === x.kLast - x.kFirst + 1) &&
      ky >= y.kFirst &&
      ky <= y.kLast &&
      kz >= z.kFirst &&
      kz <= z.kLast
    if (kind === KIND.image && !fits)
      throw damaged(
        name,
        `it lists a profile of ${samples} samples at ky ${ky}, kz ${kz}, which does not fit the scan's ranges of kx, ky and kz`,
      )
    const isBackwards = facts.epi !== undefined && labels.reversed
    return {
      line: centredIndex(y, ky),
      partition: centredIndex(z, kz),
      centreSample: isBackwards ? x.kLast : 0 - x.kFirst,
      reversed: Number((x.step === 1) !== isBackwards),
      phaseRad: centringPhaseRad(y, ky) + centringPhaseRad(z, kz),
      phaseStepRad: centringPhaseRad(x, -x.step),
    }
  })
  if (usual.some(({ sense }) => sense > 1))
    notes.push(
      warning(
        'sense-folded',
        `${name} was taken with SENSE, and the export holds no coil maps, so the image is folded.`,
      ),
    )
  const spaces = [{ axes: axesOfVariants(variants), fovMm }]
  const header: Header = { ...facts, spaces, path: 'cartesian' }
  // The export says that the scan is Cartesian, whatever the user gives.
  return assembleScan({ ...source, header, records }, files, { ...options, traj: undefined })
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

export interface PhilipsArms extends Omit<Arms, 'kind'> {
  phaseRadOfKz?: (kz: number) => number
}

/** The scanner's image is the forward transform, so its k is negated, in place. */
export function fromScannerSense(k: Points): Points {
  k.coordinates.forEach((value, i) => (k.coordinates[i] = 0 - value))
  return k
}

export function nonCartesianPhilipsScan(
  source: PhilipsExport,
  counts: ArmCounts,
  { phaseRadOfKz, ...arms }: PhilipsArms,
  { files, options }: Opening,
): Promise<Scan> {
  const records = recordsOf(source, ({ ky, kz, samples }, kind) => {
    const [y, z] = [ky - counts.kyFirst, kz - counts.kzFirst]
    if (samples === counts.samples && y >= 0 && y < counts.kyCount && z >= 0 && z < counts.kzCount)
      return { line: z * counts.kyCount + y, phaseRad: phaseRadOfKz?.(kz) }
    if (kind !== KIND.image) return {}
    throw damaged(
      source.name,
      `it lists a readout of ${samples} samples, numbered ${ky} and ${kz}, which does not fit the scan's ranges`,
    )
  })
  const header: Header = { ...source.facts, spaces: [], path: 'curved' }
  const trajectory: Arms = { kind: 'arms', ...arms }
  return assembleScan({ ...source, header, records, trajectory }, files, options)
}
