// From the header's design and the records' counters to the axes of a Cartesian scan.
import type { Span } from '../../numerics/fft/line-plan.ts'
import { extent } from '../../numerics/statistics.ts'
import { counted, warning } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import type { EncodedAxis } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'
import { centreStep } from './centre.ts'
import type { AxisDesign } from './header.ts'
import type { RawScan } from './raw-scan.ts'

/** `least` is the shortest period that holds the samples. */
export function encodedAxis(design: AxisDesign, taken: Span, least: number): EncodedAxis {
  const { size, oversampling: stated = 1, pixels: displayed = 0, range } = design
  if (range) {
    const pixels = displayed || Math.max(1, Math.round(size / stated))
    return { ...range, period: size, pixels, oversampling: stated }
  }
  const period = Math.max(size, least)
  const exact = period / Math.max(1, stated || 1)
  const pixels =
    exact < period && displayed > 0 && displayed <= period && Math.abs(displayed - exact) < 2
      ? displayed
      : Math.max(1, Math.round(exact))
  return { ...taken, period, pixels, oversampling: period / pixels }
}

export function unionOf(spans: readonly Span[]): Span {
  let [first, end] = [Infinity, -Infinity]
  for (const span of spans) {
    first = Math.min(first, span.first)
    end = Math.max(end, span.first + span.count)
  }
  return { first, count: end - first }
}

/** Writes the signed index of each record's line (axis 1) or partition (axis 2) to `k`. */
export function phaseAxis(
  raw: RawScan,
  image: number[],
  axis: 1 | 2,
  design: AxisDesign,
  k: Int32Array,
): EncodedAxis {
  const steps = axis === 1 ? raw.records.line : raw.records.partition
  const [low, high] = extent(image.map((r) => steps[r]))
  const { size, range } = design
  if (low === high && !range && (axis === 2 || size <= 1))
    return { first: 0, count: 1, period: 1, pixels: 1, oversampling: 1 }
  const centre = centreStep(raw, image, axis, design)
  const taken = { first: low - centre, count: high - low + 1 }
  if (range && unionOf([range, taken]).count > range.count)
    throw damaged(
      raw.name,
      `it lists a profile that does not fit the scan's range of k${'xyz'[axis]}`,
    )
  image.forEach((r, p) => (k[p] = steps[r] - centre))
  return encodedAxis(design, taken, taken.count)
}

/** Where every readout has one line number, they are taken to be in rising order. */
export function numberLinesIfUnnumbered(raw: RawScan, image: number[], design: AxisDesign): void {
  const { name, records, notes } = raw
  const { line, partition, slice, echo, frame, average } = records
  if (design.range || design.size === 1 || image.some((r) => line[r] !== line[image[0]])) return
  const images = Map.groupBy(image, (r) =>
    [partition[r], slice[r], echo[r], frame[r], average[r]].join(),
  )
  const [, most] = extent(Array.from(images.values(), (own) => own.length))
  if (most < 2) return
  const lines = design.size > 0 && most % design.size === 0 ? design.size : most
  notes.push(
    warning(
      'lines-unnumbered',
      `Every readout of ${name} has the line number ${line[image[0]]}, so the file does not say where its lines belong. They are taken as ${counted(lines, 'line')} in rising order, and the image is wrong if they were not. Write the line numbers into the file, or give --traj.`,
      { values: { lines }, remedies: ask('traj') },
    ),
  )
  for (const own of images.values()) own.forEach((r, n) => (line[r] = n % lines))
}
