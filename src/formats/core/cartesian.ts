import type { Span } from '../../numerics/fft/line-plan.ts'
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

const NO_SAMPLES: Stored = { storage: { kind: 'memory', values: new Float32Array(0) }, scale: 1 }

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
  const echoSpans: Span[] = []
  let longest = 0
  image.forEach((r, p) => {
    const span = readouts?.spanOf(r) ?? spanOf(raw.records, r)
    const known = (echoSpans[profiles.echo[p]] ??= span)
    if (span.first !== known.first || span.count !== known.count)
      echoSpans[profiles.echo[p]] = unionOf([known, span])
    longest = Math.max(longest, span.count)
  })
  const taken = unionOf(echoSpans)
  if (x.range && unionOf([x.range, taken]).count > x.range.count)
    throw damaged(raw.name, "it lists a profile that does not fit the scan's range of kx")
  // Whole echoes of opposite directions may lie one step apart, and still have one period.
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
  return {
    kind: 'cartesian',
    samples: axes[0].count,
    axes,
    ...(echoSpans.some(({ count }) => count < axes[0].count) && { echoSpans }),
    fovMm: space.fovMm,
    ...(options.describeOnly ? NO_SAMPLES : storeSamples(raw, image, axes[0], readouts)),
  }
}
