import type { Span } from '../../numerics/fft/line-plan.ts'
import { extent } from '../../numerics/statistics.ts'
import type { CartesianScan, Profiles } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'
import type { ReaderOptions } from '../read-options.ts'
import { encodedAxis, numberLinesIfUnnumbered, phaseAxis, unionOf } from './axes.ts'
import type { Space } from './header.ts'
import type { RawScan } from './raw-scan.ts'
import { spanOf } from './read-record.ts'
import { resampled } from './resample.ts'
import { checkGrid } from './sizes.ts'
import { storeSamples, type Stored } from './storage.ts'

type Lines = Stored & Pick<CartesianScan, 'kind' | 'samples' | 'axes' | 'echoSpans' | 'fovMm'>

/** Writes `profiles.ky` and `profiles.kz` too. */
export function cartesianLines(
  raw: RawScan,
  image: number[],
  space: Space,
  profiles: Profiles,
  options: ReaderOptions,
): Lines {
  const [x, y, z] = space.axes
  numberLinesIfUnnumbered(raw, image, y)
  const readouts = resampled(raw, image, x)
  const spans = image.map((r) => readouts?.spanOf(r) ?? spanOf(raw.records, r))
  const taken = unionOf(spans)
  if (x.range && unionOf([x.range, taken]).count > x.range.count)
    throw damaged(raw.name, "it lists a profile that does not fit the scan's range of kx")
  // Whole echoes of opposite directions may lie one step apart, and still have one period.
  const [, longest] = extent(spans.map(({ count }) => count))
  const axes: CartesianScan['axes'] = [
    encodedAxis(x, taken, Math.max(longest, taken.count - 1)),
    phaseAxis(raw, image, 1, y, profiles.ky),
    phaseAxis(raw, image, 2, z, profiles.kz),
  ]
  checkGrid(
    raw.name,
    axes.map(({ count, period }) => Math.max(count, period)),
    longest * image.length,
  )
  // Measuring the ghost of every train would take longer than all the rest of a description.
  const unfiltered = readouts && { ...readouts, filterOf: () => ({}) }
  const ofEcho: Span[][] = []
  spans.forEach((span, p) => (ofEcho[profiles.echo[p]] ??= []).push(span))
  const echoSpans = ofEcho.map(unionOf)
  return {
    kind: 'cartesian',
    samples: axes[0].count,
    axes,
    ...(echoSpans.some(({ count }) => count < axes[0].count) && { echoSpans }),
    fovMm: space.fovMm,
    ...storeSamples(raw, image, axes[0], options.describeOnly ? unfiltered : readouts),
  }
}
