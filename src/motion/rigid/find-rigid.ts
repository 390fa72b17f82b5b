// A head that turns and shifts under fixed coils, found in the samples of any kind of scan: the image,
// the maps and the poses are fitted together (Cordero-Grande et al., 2016; Haskell et al., 2018).
import { seenFrom } from '../../model/poses.ts'
import { indexOfLargest, rootMeanSquare } from '../../numerics/statistics.ts'
import { add3 } from '../../scan/geometry.ts'
import { InputError } from '../../scan/input-error.ts'
import { AT_REST, noMotion, type Motion, type Pose } from '../../scan/motion.ts'
import { counted, note, warning, type Note } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import { acquiredMatrix, type Scan } from '../../scan/scan.ts'
import { shotsOf } from '../../scan/shots.ts'
import { collect, mapInOrder } from '../../work/task.ts'
import type { Estimate, Evidence, Hints } from '../estimate.ts'
import { evidenceNote } from '../evidence.ts'
import { firstGuessOf } from './first-guess.ts'
import { LOW_WEIGHT } from './judge.ts'
import { searchStack, stackTask, STAGE, type Searched, type StackInput } from './search-stack.ts'
import { stacksOf, whyNotSearchable, type Stack } from './stacks.ts'
import { shotList, summaryOf } from './summary.ts'

/** Orders the verdicts, so that the stack with the most to show speaks for the scan. */
const VERDICT_RANKS = { still: 0, unmended: 1, moved: 2 }

/**
 * Finds rigid motion in the samples alone. It fits the image x, the coil maps S and a pose T for
 * each run together (Cordero-Grande et al., 2016; Haskell et al., 2018):
 *
 *     minimise Σ w·‖y − F·S·T·x‖², with priors on the image's edges and on the path of the poses
 *
 * `start` is a first guess, as from a trace. A stack of images keeps it, or stays at rest, unless
 * the poses pass the tests of `judge`.
 */
export async function findRigid(
  scan: Scan,
  hints: Hints,
  start = noMotion(scan.profiles.count),
): Promise<Estimate> {
  const { options, runner, demodulation } = hints
  const stacks = stacksOf(scan).filter((stack) => !whyNotSearchable(scan, [stack]))
  checkRequest(scan, stacks, options.referenceShot)
  const inputs = stacks.map((stack) => ({
    scan,
    stack,
    demodulation,
    start: firstGuessOf(stack, start),
  }))
  // A volume goes to a worker unless it is watched, which leaves this thread free to seek a warp.
  const searched =
    inputs.length === 1 && (acquiredMatrix(scan)[2] === 1 || hints.preview)
      ? [await searchStack(inputs[0], hints)]
      : await collect(mapInOrder(runner, STAGE, stackTask, inputs))
  // Asked for by name, a doubtful path is undone too, with a warning.
  const isUndone = ({ verdict, doubt }: Searched): boolean =>
    verdict === 'moved' ||
    (verdict === 'unmended' && doubt === 'unexplained' && options.motion === 'rigid')
  const motion = structuredClone(start)
  const residuals = new Float32Array(scan.profiles.count).fill(1)
  const notes: Note[] = []
  stacks.forEach((stack, n) => {
    const found = searched[n]
    stack.runs.forEach((profiles, run) =>
      profiles.forEach((p) => (residuals[p] = found.residuals[run])),
    )
    if (isUndone(found))
      writePath(
        motion,
        inputs[n],
        found,
        referenceRun(scan, stack, found, options.referenceShot, notes),
      )
  })
  const evidence = evidenceOf(scan, searched, motion)
  const isChanged = searched.some(isUndone)
  return {
    ...{ motion, evidence, residuals },
    method: isChanged ? 'rigid' : 'none',
    needsModel: isChanged,
    notes: [
      ...(options.motion === 'auto' ? [] : [evidenceNote(scan, evidence)]),
      ...notes,
      ...warnings(scan, searched, motion),
    ],
  }
}

function checkRequest(scan: Scan, stacks: readonly Stack[], referenceShot = 0): void {
  if (stacks.length === 0)
    throw new InputError(
      `The motion of ${scan.name} cannot be found: ${whyNotSearchable(scan)}`,
      'Use --motion none, or give the motion with --poses FILE.',
      [{ kind: 'attach', file: 'poses' }],
    )
  const { count } = shotsOf(scan)
  if (referenceShot >= count)
    throw new InputError(
      `${scan.name} has ${counted(count, 'shot')}, so it has no shot ${referenceShot}.`,
      `Give --reference-shot a number from 0 to ${count - 1}.`,
      ask('referenceShot'),
    )
}

/** The run that holds the shot, or else the first that the model explains. */
function referenceRun(
  scan: Scan,
  { runs }: Stack,
  { weights }: Searched,
  shot: number | undefined,
  notes: Note[],
): number {
  const { ofProfile } = shotsOf(scan)
  const asked = runs.findIndex((profiles) => profiles.some((p) => ofProfile[p] === shot))
  if (asked >= 0) return asked
  const run = Math.max(
    0,
    weights.findIndex((weight) => weight >= LOW_WEIGHT),
  )
  const [bad, good] = [0, run].map((n) => ofProfile[runs[n][0]])
  if (run > 0)
    notes.push(
      note(
        'reference-shot-replaced',
        `Shot ${bad} has a low weight, so shot ${good} is the reference.`,
      ),
    )
  return run
}

function writePath(
  motion: Motion,
  { stack: { runs }, start: { restsMm } }: StackInput,
  { poses, weights }: Searched,
  reference: number,
): void {
  const poseAt = (run: number, p: number): Pose => ({
    ...poses[run],
    shiftMm: add3(poses[run].shiftMm, restsMm.get(p) ?? [0, 0, 0]),
  })
  const [first] = runs[reference]
  const stateFor = (run: number, p: number): number =>
    motion.states.push(p === first ? AT_REST : seenFrom(poseAt(reference, first), poseAt(run, p))) -
    1
  runs.forEach((profiles, run) => {
    const movesWithin = profiles.some((p) => restsMm.has(p))
    const shared = movesWithin ? undefined : stateFor(run, profiles[0])
    for (const p of profiles) {
      motion.stateOf[p] = shared ?? stateFor(run, p)
      motion.weights[p] = weights[run]
    }
  })
}

/** That of the stack with the most to show. */
function evidenceOf(scan: Scan, searched: readonly Searched[], motion: Motion): Evidence {
  const most =
    searched[indexOfLargest(searched.map((own) => VERDICT_RANKS[own.verdict] + own.fall))]
  const { verdict, confidence, measure, fall, chance } = most
  const score = rootMeanSquare(searched.map((own) => own.score))
  return {
    verdict,
    confidence,
    measure,
    fall,
    chance,
    score,
    summary: summaryOf(scan, most, motion),
  }
}

function warnings(scan: Scan, searched: readonly Searched[], { weights }: Motion): Note[] {
  const notes: Note[] = []
  if (weights.some((weight) => weight < LOW_WEIGHT))
    notes.push(
      warning(
        'shots-low-weight',
        `No pose explains ${shotList(scan, (p) => weights[p] < LOW_WEIGHT)} of ${scan.name}, as after motion through the slice. The coils fill in for a low weight.`,
      ),
    )
  const isMoved = searched.some(({ verdict }) => verdict === 'moved')
  if (
    isMoved &&
    searched.some(
      ({ verdict, remains }) => verdict === 'unmended' || (verdict === 'moved' && remains),
    )
  )
    notes.push(
      warning(
        'motion-remains',
        `Part of the motion of ${scan.name} could not be mended, so some ghosts remain.`,
      ),
    )
  return notes
}
