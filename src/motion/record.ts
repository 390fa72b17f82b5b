// An estimate as a few numbers, from which it is made again without a search.
import { InputError } from '../scan/input-error.ts'
import type { Motion } from '../scan/motion.ts'
import type { Scan } from '../scan/scan.ts'
import type { Estimate, Estimator } from './estimate.ts'
import { gateRecord, replayGate } from './gate/estimator.ts'
import type { MotionRecord } from './record-schema.ts'
import { maskByPath, shiftByPath } from './shift/course.ts'
import { leaveAlone, maskByTrace, shiftByTrace } from './trace/corrections.ts'
import { withTrace } from './trace/estimators.ts'

/**
 * Reduces an estimate to what `replay` needs. Where a path or a trace's alignment gives the motion,
 * only that is kept; otherwise the poses are, with profiles of equal state and weight counted as
 * runs.
 */
export function recordOf(estimate: Estimate): MotionRecord {
  if (estimate.gating) return gateRecord(estimate)
  const { method, needsModel, fill, alignment, focused, path, navigatorRadius, evidence, motion } =
    estimate
  const { states, fields } = motion
  const kept = (alignment || path) && !fields ? undefined : { runs: runsOf(motion), states, fields }
  return {
    method,
    needsModel,
    fill,
    alignment,
    focused,
    path,
    navigatorRadius,
    evidence,
    signalSource: estimate.signalSource,
    motion: kept,
  }
}

/** The estimator that gives a recorded estimate again, with no search. */
export function replay({ motion, breathing, ...found }: MotionRecord): Estimator {
  if (breathing) return replayGate(breathing, found)
  const { method, alignment, focused, path } = found
  if (path && !alignment)
    return (scan, { options }) => ({
      ...(method === 'mask' ? maskByPath(scan, path, options) : shiftByPath(scan, path)),
      ...found,
    })
  if (motion?.fields)
    return (scan) => {
      const warp = motionOfRuns(scan, motion)
      const signal = Float64Array.from(warp.stateOf, (state) => warp.states[state].breath ?? 0)
      return { ...found, motion: { ...warp, fields: motion.fields }, signal, notes: [] }
    }
  if (!alignment) return (scan) => ({ ...found, motion: motionOfRuns(scan, motion), notes: [] })
  const follow = method === 'mask' ? maskByTrace : method === 'shift' ? shiftByTrace : leaveAlone
  return withTrace((job) => {
    const traced = follow(job, alignment, focused)
    return { ...(path ? shiftByPath(job.scan, path, traced) : traced), ...found }
  })
}

function runsOf({ weights, stateOf }: Motion): [number, number, number][] {
  const runs: [number, number, number][] = []
  weights.forEach((weight, p) => {
    const last = runs.at(-1)
    if (last?.[1] === stateOf[p] && last[2] === weight) last[0]++
    else runs.push([1, stateOf[p], weight])
  })
  return runs
}

function motionOfRuns(
  scan: Scan,
  { runs, states }: MotionRecord['motion'] = { runs: [], states: [] },
): Motion {
  const { count } = scan.profiles
  const motion = { weights: new Float32Array(count), stateOf: new Uint32Array(count), states }
  let at = 0
  for (const [length, state, weight] of runs) {
    motion.stateOf.fill(state, at, at + length)
    motion.weights.fill(weight, at, (at += length))
  }
  if (at === count) return motion
  throw new InputError(
    `The recipe records the motion of ${at} profiles, and ${scan.name} has ${count}.`,
    'Remove "settled" from the recipe.',
  )
}
