// Settles the trace's offset and gain: as stated, or from the sharpness of the image.
import { extent } from '../../numerics/statistics.ts'
import { note, rounded, warning, type Note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Trace } from '../../scan/trace.ts'
import type { Runner } from '../../work/task.ts'
import { beatsChance } from './autofocus/chance.ts'
import { VAGUE_OFFSET_S } from './autofocus/drift.ts'
import { probesOf } from './autofocus/probes.ts'
import { searchAlignment, type FocusProblem } from './autofocus/search.ts'
import type { Alignment, Unknowns } from '../estimate.ts'
import { BELT_RANGE_MM, checkCoverage, statedAlignment } from './alignment.ts'
import { withoutNoise } from './noise.ts'
import type { MotionOptions } from '../options.ts'
import { checkCanShift, fovOrPixels, hasFov } from './shift.ts'

/** A trace and a scan on one clock. Whatever is decided goes into `notes`. */
export interface TraceJob {
  scan: Scan
  trace: Trace
  timesS: Float64Array
  options: MotionOptions
  runner: Runner
  notes: Note[]
}

type Purpose = 'mask' | 'shift'

/** What the user left to be found. A shift needs the true gain of a belt, and a mask does not. */
export function unknownsOf(
  { trace, options: { traceOffset, traceGain } }: TraceJob,
  purpose: Purpose,
): Unknowns {
  return {
    offset: traceOffset === 'auto',
    gain:
      traceGain === 'auto' ||
      (traceGain === undefined && trace.isBelt === true && purpose === 'shift'),
  }
}

/** The alignment as given, after checking that the trace can cover the scan. */
export function checkedAlignment({ scan, trace, timesS, options }: TraceJob): Alignment {
  const stated = statedAlignment(scan, trace, timesS, options)
  checkCoverage(
    scan,
    trace,
    timesS,
    options.traceOffset === 'auto' ? trace.timesS[0] : stated.offsetS,
  )
  return stated
}

/**
 * Gathers what autofocus needs to judge a trace: small probes of the scan, the trace without its
 * noise, and the field of view along the motion.
 */
export async function focusProblem(
  { scan, trace, timesS, runner }: TraceJob,
  axis: Alignment['axis'],
): Promise<FocusProblem> {
  checkCanShift(scan, axis)
  return {
    probes: await probesOf(scan, axis, runner),
    trace: withoutNoise(trace),
    timesS,
    fovMm: fovOrPixels(scan, axis),
  }
}

/**
 * Settles the offset t₀ and the gain g in d(t) = g·(trace(t₀ + t) − trace(t₀)). What the user left
 * open is found by autofocus; if nothing beats chance, the gain becomes 0, with a warning. A mask
 * needs no true scale, so its offset is found together with whatever gain fits.
 */
export async function alignTrace(
  job: TraceJob,
  purpose: Purpose,
): Promise<{ alignment: Alignment; focused?: Unknowns }> {
  const stated = checkedAlignment(job)
  const unknown = unknownsOf(job, purpose)
  if (job.trace.isBelt && !unknown.gain && job.options.traceGain === undefined)
    job.notes.push(
      note(
        'belt-range-assumed',
        `${job.trace.name} is not in mm, so its whole range counts as ${BELT_RANGE_MM} mm. --trace-gain overrides this.`,
      ),
    )
  if (!unknown.offset && !unknown.gain) return { alignment: stated }
  const problem = await focusProblem(job, stated.axis)
  const found = searchAlignment(
    problem,
    stated,
    { ...unknown, gain: unknown.gain || purpose === 'mask' },
    job.runner,
  )
  if (!beatsChance(problem, found, unknown)) {
    job.notes.push(
      warning(
        'trace-not-sharper',
        `No offset and gain of ${job.trace.name} make ${job.scan.name} sharper, so the trace is not used. Either nothing moved, or the trace or --motion-axis does not belong to this scan.`,
      ),
    )
    return { alignment: { ...stated, gain: 0 }, focused: unknown }
  }
  const alignment = {
    ...stated,
    offsetS: found.offsetS,
    gain: unknown.gain ? found.gain : stated.gain,
  }
  reportAlignment(job, alignment, unknown)
  if (found.slackS > VAGUE_OFFSET_S)
    job.notes.push(
      warning(
        'offset-vague',
        `The image fixes that offset only to ±${rounded(found.slackS, 2)} s, as happens with a steady drift. The image is sharp, but may lie off its first position.`,
      ),
    )
  return { alignment, focused: unknown }
}

/**
 * Notes the offset and gain that were found, as flags that would give them again. Warns if the
 * trace was too short to leave room for a search.
 */
export function reportAlignment(
  { scan, trace, timesS, notes }: TraceJob,
  { offsetS, gain, axis }: Alignment,
  found: Unknowns,
): void {
  const parts = [
    ...(found.offset ? [`--trace-offset ${Number(offsetS.toFixed(3))} (s)`] : []),
    ...(found.gain
      ? [`--trace-gain ${rounded(gain, 4)} (${hasFov(scan, axis) ? 'mm' : 'pixels'} per unit)`]
      : []),
  ]
  notes.push(
    note('trace-aligned', `The image is sharpest with ${parts.join(' and ')}.`, {
      values: { offsetS, gain },
    }),
  )
  const [first, last] = extent(trace.timesS)
  if (found.offset && last - first - extent(timesS)[1] < 0.5)
    notes.push(
      warning(
        'trace-too-short-to-search',
        `${trace.name} is hardly longer than the scan, which leaves no room to search for a delay.`,
      ),
    )
}
