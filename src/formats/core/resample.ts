// Readouts that need more than a reversal: uneven samples are regridded, and EPI's ghost is removed.
import type { Span } from '../../numerics/fft/line-plan.ts'
import { damaged } from '../damaged.ts'
import { regridMatrix } from '../epi/regrid.ts'
import { ghostKernels } from './ghost-trains.ts'
import type { AxisDesign } from './header.ts'
import { lagsOf, rampPositions, storedPositions } from './ramps.ts'
import type { RawScan } from './raw-scan.ts'
import { spanOf } from './read-record.ts'
import { keptSamples, KIND } from './records.ts'
import type { Resampled } from './storage.ts'

/** Undefined where the samples serve as they are. */
export function resampled(raw: RawScan, list: number[], design: AxisDesign): Resampled | undefined {
  const { records } = raw
  const [first] = list
  const isAlike = (r: number): boolean =>
    records.samples[r] === records.samples[first] &&
    keptSamples(records, r) === keptSamples(records, first)
  if (!list.every(isAlike)) return undefined
  const even = regridded(raw, list, design)
  const plain = even ?? { spanOf: (r: number) => spanOf(records, r), filterOf: () => ({}) }
  const kernelOf = ghostKernels(raw, list, plain)
  if (!kernelOf) return even
  return { ...plain, filterOf: (r) => ({ ...plain.filterOf(r), kernel: kernelOf(r) }) }
}

function regridded(raw: RawScan, list: number[], design: AxisDesign): Resampled | undefined {
  const { name, records, header } = raw
  const [first] = list
  const size = design.size || records.samples[first]
  const grid: Span = design.range ?? { first: 0 - (size >> 1), count: size }
  // The reference lines of an EPI scan may be plain gradient echoes.
  const isPlain = list.every((r) => records.kind[r] === KIND.calibration && !records.reversed[r])
  const sampling = isPlain ? undefined : header.epi?.sampling
  const described = Array.isArray(sampling)
    ? sampling
    : sampling && rampPositions(sampling, records.samples[first], size)
  if (
    described &&
    (described.length !== records.samples[first] || !described.every(Number.isFinite))
  )
    throw damaged(
      name,
      `an echo has ${records.samples[first]} samples, which its gradient's ramps do not describe`,
    )
  const regridders = [0, 1].map((way) => {
    const r = list.find((other) => records.reversed[other] === way) ?? first
    const skipped = way ? records.discardAfter[r] : records.discardBefore[r]
    const positions =
      storedPositions(raw, r, size) ?? described?.slice(skipped, skipped + keptSamples(records, r))
    return positions && { regrid: regridMatrix(name, positions, grid), lags: lagsOf(positions) }
  })
  const [forward, backward] = regridders
  if (!forward || !backward) return undefined
  return {
    spanOf: () => grid,
    filterOf(r) {
      const { regrid, lags } = records.reversed[r] ? backward : forward
      return { regrid, factors: records.offCentre[r] ? lags(records.offCentre[r]) : undefined }
    },
  }
}
