// Which phase-correction echoes correct each line of an EPI scan.
import type { ComplexArray } from '../../numerics/complex.ts'
import { range } from '../../numerics/statistics.ts'
import { filterEcho } from '../../scan/echo-filter.ts'
import { note, warning } from '../../scan/notes.ts'
import { ColumnFilter } from '../epi/column-filter.ts'
import { ghostCorrection, type GhostCorrection } from '../epi/ghost.ts'
import { isUsable } from './choose.ts'
import type { RawScan } from './raw-scan.ts'
import { risingReader } from './read-record.ts'
import { keptSamples, KIND, recordsOfKind } from './records.ts'
import type { Resampled } from './storage.ts'

/** Gives a record's kernel, measuring each train only when it is needed. Undefined if no line can be corrected. */
export function ghostKernels(
  raw: RawScan,
  list: number[],
  even: Resampled,
): ((record: number) => ComplexArray | undefined) | undefined {
  const { name, header, records, notes } = raw
  const { coils, samples, reversed, echo, kind } = records
  const [first] = list
  const echoes = recordsOfKind(records, KIND.phaseCorrection).filter(
    (r) =>
      coils[r] === coils[first] &&
      samples[r] === samples[first] &&
      keptSamples(records, r) === keptSamples(records, first) &&
      isUsable(raw, r),
  )
  // Some headers call EPI Cartesian. Its lines alternate within one image, unlike bipolar echoes.
  const alternates = list.some((r) => reversed[r] !== reversed[first] && echo[r] === echo[first])
  if (!alternates || (!header.epi && echoes.length === 0)) return undefined
  const trains = trainsOfLines(raw, list, echoes)
  if (kind[first] !== KIND.calibration)
    notes.push(
      trains.size === list.length
        ? note(
            'epi-ghost-corrected',
            `${name} is an EPI scan. Its ghost is corrected from the phase-correction echoes.`,
          )
        : warning(
            'epi-ghost-uncorrected',
            `${name} is an EPI scan without phase-correction echoes, so the image may show a ghost.`,
          ),
    )
  if (trains.size === 0) return undefined
  const span = even.spanOf(first)
  const filter = new ColumnFilter(span, span.count)
  const measured = new Map<number[], GhostCorrection | undefined>()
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
  return (r) => {
    const train = trains.get(r)
    if (train && !measured.has(train)) measured.set(train, measure(train))
    return train && measured.get(train)?.[reversed[r] ? 'reversed' : 'forward']
  }
}

/** A line takes the last train of its slice. Without one, it takes a later one, or another slice's. */
function trainsOfLines(
  { records: { slice, reversed, kind } }: RawScan,
  list: number[],
  echoes: number[],
): Map<number, number[]> {
  const trains = new Map<number, number[]>()
  const slices = Map.groupBy(
    [...list, ...echoes].sort((a, b) => a - b),
    (r) => slice[r],
  )
  let any: number[] | undefined
  for (const own of slices.values()) {
    let [run, last, earliest]: [number[], number[]?, number[]?] = [[]]
    for (const [i, r] of own.entries()) {
      if (kind[r] === KIND.phaseCorrection) run.push(r)
      else if (last) trains.set(r, last)
      if (run.length === 0 || kind[own[i + 1]] === KIND.phaseCorrection) continue
      if (run.some((echo) => reversed[echo] !== reversed[r])) last = run
      earliest ??= last
      run = []
    }
    any ??= earliest
    for (const r of own)
      if (earliest && kind[r] !== KIND.phaseCorrection && !trains.has(r)) trains.set(r, earliest)
  }
  for (const r of list) if (any && !trains.has(r)) trains.set(r, any)
  return trains
}
