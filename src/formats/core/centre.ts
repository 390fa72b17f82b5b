// Where k = 0 is. Headers are often wrong about it, so the signal has the last word.
import { magnitude } from '../../numerics/complex.ts'
import { extent, indexOfLargest, median, range, sum } from '../../numerics/statistics.ts'
import { note, warning } from '../../scan/notes.ts'
import type { AxisDesign } from './header.ts'
import type { RawScan } from './raw-scan.ts'
import { hasSamples, storedReader } from './read-record.ts'

const PROBED = { coils: 2, lines: 512 }
/** Field errors move an echo by a few steps. The mildest partial Fourier moves it by 0.06 of the axis. */
const FAR = { steps: 3, share: 0.055 }
/** A centre is wrong if the signal elsewhere is this many times as strong. */
const STRONGER = 3

/** The records of the middle slice in the first echo and frame that `list` has. */
function oneImage({ records: { slice, echo, frame } }: RawScan, list: number[]): number[] {
  const slices = [...new Set(list.map((r) => slice[r]))].sort((a, b) => a - b)
  const own = list.filter((r) => slice[r] === slices[slices.length >> 1])
  return own.filter((r) => echo[r] === echo[own[0]] && frame[r] === frame[own[0]])
}

/** The magnitude of each stored sample, summed over a few coils. */
function magnitudeReader(raw: RawScan): (record: number) => Float32Array {
  const read = storedReader(raw)
  return (r) => {
    const coils = raw.records.coils[r]
    const count = Math.min(PROBED.coils, coils)
    return range(count)
      .map((n) => magnitude(read(r, Math.floor((n * coils) / count))))
      .reduce((total, part) => total.map((value, i) => value + part[i]))
  }
}

/** The median of three neighbours, which no single spike can lift. */
function withoutSpikes(values: ArrayLike<number>): number[] {
  const at = (i: number): number => values[Math.max(0, Math.min(values.length - 1, i))]
  return range(values.length).map((i) => median([at(i - 1), at(i), at(i + 1)]))
}

/** The index of the peak, if it is far from `stated` and much stronger. */
function rivalOf(
  strengths: ArrayLike<number>,
  places: number[],
  stated: number,
): number | undefined {
  const smooth = withoutSpikes(strengths)
  const top = indexOfLargest(smooth)
  const around = [top - 1, top, top + 1].filter((i) => i >= 0 && i < smooth.length)
  const peak = around[indexOfLargest(around.map((i) => strengths[i]))]
  const far = Math.max(FAR.steps, FAR.share * (places[places.length - 1] - places[0]))
  const nearest = indexOfLargest(places.map((place) => -Math.abs(place - stated)))
  const isInside = peak > 0 && peak < places.length - 1
  return isInside &&
    Math.abs(places[peak] - stated) > far &&
    smooth[top] > STRONGER * smooth[nearest]
    ? places[peak]
    : undefined
}

/** The line (axis 1) or partition (axis 2) at k = 0. */
export function centreStep(raw: RawScan, image: number[], axis: 1 | 2, design: AxisDesign): number {
  const { name, records, notes } = raw
  const [steps, own] =
    axis === 1 ? [records.line, records.centreLine] : [records.partition, records.centrePartition]
  const [low, high] = extent(image.map((r) => steps[r]))
  const middle = Math.max(design.size, high - low + 1, high + 1) >> 1
  const stated = [own[image[0]], design.centre ?? NaN].filter(Number.isFinite)
  const [first = middle] = stated
  if (design.range || !hasSamples(raw)) return first
  const across = axis === 1 ? records.partition : records.line
  const read = magnitudeReader(raw)
  const strengthOf = (r: number): number => sum(read(r))
  const probed = strongestRow(oneImage(raw, image), steps, across, first, strengthOf)
  const places = probed.map((r) => steps[r])
  const peak = probed.length > 4 ? rivalOf(probed.map(strengthOf), places, first) : undefined
  if (peak === undefined) return first
  const agreeing = [...stated, middle, low + ((high - low + 1) >> 1)].find(
    (step) => Math.abs(step - peak) <= 2,
  )
  const [centre, what] = [agreeing ?? peak, axis === 1 ? 'line' : 'partition']
  notes.push(
    (agreeing === undefined && stated.length > 0 ? warning : note)(
      'centre-from-signal',
      `The signal of ${name} peaks at ${what} ${peak}, far from ${what} ${first}, where ${stated.length > 0 ? 'its header puts the centre' : 'the middle is'}. So ${what} ${centre} is taken as the centre of k-space.`,
      { values: { axis: 'xyz'[axis], stated: first, centre } },
    ),
  )
  return centre
}

/** One record for each step, in rising order, from the row of k-space that is strongest at `near`. */
function strongestRow(
  list: number[],
  steps: ArrayLike<number>,
  across: ArrayLike<number>,
  near: number,
  strengthOf: (record: number) => number,
): number[] {
  const nearest = steps[list[indexOfLargest(list.map((r) => -Math.abs(steps[r] - near)))]]
  const column = list.filter((r) => steps[r] === nearest).slice(0, PROBED.lines)
  const best = column.length > 1 ? column[indexOfLargest(column.map(strengthOf))] : column[0]
  const row = new Map(list.filter((r) => across[r] === across[best]).map((r) => [steps[r], r]))
  const sorted = [...row.values()].sort((a, b) => steps[a] - steps[b])
  return sorted.filter((_, i) => i % Math.ceil(sorted.length / PROBED.lines) === 0)
}

/**
 * Gives every record a `centreSample` that counts in the order stored. Files state that of a reversed
 * echo either so or as it is after reversing, and that of a whole echo as N/2 in both directions.
 */
export function settleCentreSamples(raw: RawScan, image: number[], design: AxisDesign): void {
  if (design.range) return
  const { count, samples, centreSample, reversed, echo } = raw.records
  const keyOf = (r: number): string => `${samples[r]} ${centreSample[r]} ${reversed[r]} ${echo[r]}`
  const alike = Map.groupBy(image, keyOf)
  const known = new Map<string, number>()
  for (let r = 0; r < count; r++) {
    const key = keyOf(r)
    const centre = known.get(key) ?? centreOfEcho(raw, r, alike.get(key), design)
    known.set(key, (centreSample[r] = centre))
  }
}

function centreOfEcho(
  raw: RawScan,
  r: number,
  alike: number[] | undefined,
  design: AxisDesign,
): number {
  const { samples, centreSample, reversed } = raw.records
  const isStated = centreSample[r] >= 0 && centreSample[r] < samples[r]
  const stated = isStated ? Math.round(centreSample[r]) : samples[r] >> 1
  const isWhole = Math.abs(stated - samples[r] / 2) < 1
  const mirrored = samples[r] - 1 - stated
  const usual = reversed[r] && isWhole ? mirrored : stated
  const isInDoubt = isStated ? reversed[r] && !isWhole : samples[r] < design.size
  if (!isInDoubt || !alike || !hasSamples(raw)) return usual
  const read = magnitudeReader(raw)
  const lines = oneImage(raw, alike)
  const strengths = lines
    .filter((_, i) => i % Math.ceil(lines.length / PROBED.lines) === 0)
    .map(read)
    .reduce((total, part) => total.map((value, i) => value + part[i]))
  const peak = rivalOf(strengths, range(samples[r]), usual)
  if (peak === undefined) return usual
  if (isStated) return Math.abs(peak - mirrored) < Math.abs(peak - stated) ? mirrored : stated
  raw.notes.push(
    note(
      'centre-from-signal',
      `${raw.name} does not say where its echoes have their centre. They peak at sample ${peak} of ${samples[r]}, which is taken as k = 0.`,
      { values: { axis: 'x', stated, centre: peak } },
    ),
  )
  return peak
}
