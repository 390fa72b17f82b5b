// The breathing at each profile, from the best source that a scan has.
import { ownTrace } from '../../formats/navigators/own-trace.ts'
import { extent, quantile } from '../../numerics/statistics.ts'
import { note, type Note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import { traceAt, type Trace } from '../../scan/trace.ts'
import type { Hints } from '../estimate.ts'
import { requireTimesS } from '../timing.ts'
import { alignTrace } from '../trace/align.ts'
import { displacementsMm, slackS } from '../trace/alignment.ts'
import { breathingInData } from './in-data.ts'
import type { Breathing, NoBreathing } from './outcome.ts'
import { fromRest, restNotes } from './rest.ts'

/** As for a mask. A belt's values have no scale, so any change counts. */
const SMALLEST_RANGE_MM = 0.5

/**
 * From the given trace; else from a navigator or waveform in the scan's file; else from the centre
 * of k-space. Tell the outcomes apart by `'reason' in outcome`.
 */
export async function breathingOf(scan: Scan, hints: Hints): Promise<Breathing | NoBreathing> {
  const { trace } = hints.options
  if (trace) return fromTrace(scan, trace, hints)
  return (await fromOwnTrace(scan, hints)) ?? breathingInData(scan, hints.runner)
}

async function fromTrace(
  scan: Scan,
  trace: Trace,
  { options, runner }: Hints,
): Promise<Breathing | NoBreathing> {
  const [timesS, notes] = [requireTimesS(scan), [] as Note[]]
  const { alignment, focused } = await alignTrace(
    { scan, trace, timesS, options, runner, notes },
    'mask',
  )
  const positions = displacementsMm(trace, timesS, alignment)
  if (!moves(positions, SMALLEST_RANGE_MM)) return { reason: 'flat-trace' }
  const { values, isSure } = fromRest(positions)
  return {
    signal: values,
    signalSource: 'trace',
    alignment,
    focused,
    notes: [...notes, ...restNotes(isSure)],
  }
}

/** The first that covers the scan, moves, and was read without a warning. */
async function fromOwnTrace(scan: Scan, { runner }: Hints): Promise<Breathing | undefined> {
  for (const { name, kind } of scan.ownTraces?.traces ?? []) {
    const own = await ownTrace(scan, runner.files, name)
    if (!own || own.notes.some(({ level }) => level === 'warning')) continue
    const { trace, timesS } = own
    const [[first, last], [start, end]] = [trace.timesS, timesS].map(extent)
    const positions = timesS.map((timeS) => traceAt(trace, timeS))
    const covers = Math.max(first - start, end - last) <= slackS(trace)
    if (!covers || !moves(positions, kind === 'navigator' ? SMALLEST_RANGE_MM : 0)) continue
    const { values, isSure } = fromRest(positions)
    const told = note('breathing-from-file', `The breathing is that of ${trace.name}.`, {
      values: { trace: name },
    })
    return { signal: values, signalSource: kind, notes: [told, ...restNotes(isSure)] }
  }
  return undefined
}

function moves(positions: Float64Array, least: number): boolean {
  return quantile(positions, 0.99) - quantile(positions, 0.01) > least
}
