// Reference lines that were taken as a scan of their own.
import { extent } from '../../numerics/statistics.ts'
import { counted, note, warning } from '../../scan/notes.ts'
import { emptyProfiles, type Calibration, type CartesianScan } from '../../scan/scan.ts'
import { unionOf } from './axes.ts'
import type { Space } from './header.ts'
import type { RawScan } from './raw-scan.ts'
import { spanOf } from './read-record.ts'
import { resampled } from './resample.ts'
import { storeSamples } from './storage.ts'

/**
 * Each slice's first reference, on the image's grid. The block of lines is put in the middle however
 * it is numbered: a shift in k that all coils share changes nothing that they show of each other.
 */
export function referenceLines(
  raw: RawScan,
  all: number[],
  slices: number[],
  [own, imaged]: [Space, Space],
  [x, y, z]: CartesianScan['axes'],
): Calibration | undefined {
  const { name, records, notes } = raw
  const { slice, frame, echo, line, partition } = records
  const firsts = new Map(all.toReversed().map((r) => [slice[r], r]))
  const isFirst = (r: number, first = firsts.get(slice[r]) ?? r): boolean =>
    frame[r] === frame[first] && echo[r] === echo[first]
  const [centreY, centreZ] = [line, partition].map((steps) => {
    const [low, high] = extent(all.map((r) => steps[r]))
    return low + ((high - low + 1) >> 1)
  })
  const fits = (k: number, period: number): boolean => k >= -(period >> 1) && k < period / 2
  const list = all.filter(
    (r) =>
      isFirst(r) &&
      slices.includes(slice[r]) &&
      fits(line[r] - centreY, y.period) &&
      fits(partition[r] - centreZ, z.period),
  )
  if (list.length === 0) return undefined
  const [alongX, alongY, alongZ] = [0, 1, 2].map((axis) => fieldRatio(own, imaged, axis))
  if (Math.abs(alongY - 1) > 0.02 || (z.period > 1 && Math.abs(alongZ - 1) > 0.02)) {
    const text = `The reference lines of ${name} cover another field of view than its image, and are not used.`
    notes.push(warning('calibration-unused', text))
    return undefined
  }
  const profiles = emptyProfiles(list.length)
  list.forEach((r, p) => {
    profiles.excitation[p] = p
    profiles.slice[p] = slices.indexOf(slice[r])
    profiles.ky[p] = line[r] - centreY
    profiles.kz[p] = partition[r] - centreZ
  })
  const readouts = resampled(raw, list, own.axes[0])
  const row = unionOf(list.map((r) => readouts?.spanOf(r) ?? spanOf(records, r)))
  const period = Math.round(x.period * alongX)
  const spanAlong = (k: Int32Array): { first: number; count: number } =>
    unionOf(Array.from(k, (first) => ({ first, count: 1 })))
  notes.push(
    note(
      'separate-calibration',
      `${name} has ${counted(list.length, 'reference line')} of a separate scan. They calibrate parallel imaging, and stay out of the image.`,
      { values: { lines: list.length } },
    ),
  )
  return {
    profiles,
    samples: row.count,
    axes: [
      { ...x, ...row, period, oversampling: period / x.pixels },
      { ...y, ...spanAlong(profiles.ky) },
      { ...z, ...spanAlong(profiles.kz) },
    ],
    storage: storeSamples(raw, list, row, readouts).storage,
  }
}

/** One space's encoded field of view over the other's. 1 where it is not known. */
function fieldRatio(own: Space, other: Space, axis: number): number {
  const [a, b] = [own, other].map(
    ({ fovMm, axes }) => (fovMm?.[axis] ?? 0) * (axes[axis].oversampling ?? 1),
  )
  return a > 0 && b > 0 ? a / b : 1
}
