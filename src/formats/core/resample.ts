// Readouts that need more than a reversal: uneven samples are regridded, and EPI's ghost is removed.
import type { Span } from '../../numerics/fft/line-plan.ts'
import { range } from '../../numerics/statistics.ts'
import { filterEcho, type EchoFilter } from '../../scan/echo-filter.ts'
import { note, warning } from '../../scan/notes.ts'
import { damaged } from '../damaged.ts'
import { ColumnFilter } from '../epi/column-filter.ts'
import { ghostCorrection, type GhostCorrection } from '../epi/ghost.ts'
import { regridMatrix } from '../epi/regrid.ts'
import { isUsable } from './choose.ts'
import type { AxisDesign } from './header.ts'
import { lagsOf, rampPositions, storedPositions } from './ramps.ts'
import type { RawScan } from './raw-scan.ts'
import { risingReader, spanOf } from './read-record.ts'
import { keptSamples, KIND, recordsOfKind } from './records.ts'
import type { Resampled } from './storage.ts'

/** Undefined where the samples serve as they are. `notices` is false for lines that only calibrate. */
export function resampled(
  raw: RawScan,
  list: number[],
  design: AxisDesign,
  notices = true,
): Resampled | undefined {
  const { records, header } = raw
  const [first] = list
  if (list.some((r) => records.samples[r] !== records.samples[first])) return undefined
  const even = regridded(raw, list, design)
  const alternates = list.some((r) => records.reversed[r] !== records.reversed[first])
  if (!header.epi || !alternates) return even
  const plain = even ?? { spanOf: (r: number) => spanOf(records, r), filterOf: () => ({}) }
  return withoutGhost(raw, list, plain, notices) ?? even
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
  if (described && (described.length !== records.samples[first] || described.some(isNaN)))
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

/** Each line is corrected by the last train of phase-correction echoes that its slice had. */
function withoutGhost(
  raw: RawScan,
  list: number[],
  even: Resampled,
  notices: boolean,
): Resampled | undefined {
  const { name, records, notes } = raw
  const { coils, samples, slice, reversed, kind } = records
  const [first] = list
  const span = even.spanOf(first)
  const filter = new ColumnFilter(span, span.count)
  const echoes = recordsOfKind(records, KIND.phaseCorrection).filter(
    (r) =>
      coils[r] === coils[first] &&
      samples[r] === samples[first] &&
      even.spanOf(r).count === span.count &&
      isUsable(raw, r),
  )
  const read = risingReader(raw)
  const measure = (train: number[]): GhostCorrection | undefined => {
    const factors = ghostCorrection(
      train.map((r) => ({
        reversed: reversed[r] === 1,
        coils: range(coils[r]).map((coil) =>
          filter.columns(filterEcho(even.filterOf(r), read(r, coil))),
        ),
      })),
    )
    return (
      factors && {
        forward: filter.kernelOf(factors.forward),
        reversed: filter.kernelOf(factors.reversed),
      }
    )
  }
  const corrections = new Map<number, GhostCorrection | undefined>()
  const inOrder = [...list, ...echoes].sort((a, b) => a - b)
  for (const own of Map.groupBy(inOrder, (r) => slice[r]).values()) {
    const ownEchoes = own.filter((r) => kind[r] === KIND.phaseCorrection)
    // A reference train may come after the lines, or be taken in another slice only.
    const isLed = own[0] === ownEchoes[0]
    let correction = isLed ? undefined : measure(ownEchoes.length > 0 ? ownEchoes : echoes)
    let train: number[] = []
    for (const r of own) {
      if (kind[r] === KIND.phaseCorrection) train.push(r)
      else {
        corrections.set(r, (correction = measure(train) ?? correction))
        train = []
      }
    }
  }
  const isCorrected = list.every((r) => corrections.get(r))
  if (notices)
    notes.push(
      isCorrected
        ? note(
            'epi-ghost-corrected',
            `${name} is an EPI scan. Its ghost is corrected from the phase-correction echoes.`,
          )
        : warning(
            'epi-ghost-uncorrected',
            `${name} is an EPI scan without phase-correction echoes, so the image may show a ghost.`,
          ),
    )
  if (!list.some((r) => corrections.get(r))) return undefined
  return {
    spanOf: even.spanOf,
    filterOf: (r): EchoFilter => ({
      ...even.filterOf(r),
      kernel: corrections.get(r)?.[reversed[r] ? 'reversed' : 'forward'],
    }),
  }
}
