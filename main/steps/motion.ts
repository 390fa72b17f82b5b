// A caller's own motion, checked and brought to the form that the pipeline takes.
import { motionOfTable } from '../../src/motion/poses/motion-of-table.ts'
import { InputError } from '../../src/scan/input-error.ts'
import type { Motion, Pose } from '../../src/scan/motion.ts'
import { counted } from '../../src/scan/notes.ts'
import { POSE_COLUMNS, type PoseTable } from '../../src/scan/pose-table.ts'
import type { Scan, Vec3 } from '../../src/scan/scan.ts'
import { shotsOf } from '../../src/scan/shots.ts'
import { exactly } from './numbers.ts'
import { checkScan } from './source.ts'

/** A `Motion` that may have plain arrays. Weights are 1 and parts of a pose are 0, unless given. */
export interface MotionInput {
  weights?: ArrayLike<number>
  stateOf: ArrayLike<number>
  states: readonly Partial<Pose>[]
}

/** One shot, under the names of the columns of `--poses`. A pixel is an acquired one. */
export type ShotPose = Partial<Record<(typeof POSE_COLUMNS)[number], number | null>>

const POSE_KEYS = ['turnsRad', 'shiftMm', 'phaseRad']

/** The motion of a scan from one pose for each shot, in the order taken, relative to the object at rest. */
export function motionFromPoses(
  scan: Scan,
  poses: readonly ShotPose[] | readonly Partial<Pose>[],
): Motion {
  checkScan(scan)
  const { count, ofProfile } = shotsOf(scan)
  if (!Array.isArray(poses) || poses.length !== count)
    throw new InputError(
      `${scan.name} has ${counted(count, 'shot')}, and there ${Array.isArray(poses) ? `are ${counted(poses.length, 'pose')}` : 'is no list of poses'}.`,
      'Give one pose for each shot, or say how profiles form shots with shotLength when the scan is opened or made.',
    )
  const keys = new Set(poses.flatMap((pose) => Object.keys(pose ?? {})))
  if (POSE_KEYS.some((key) => keys.has(key)))
    return checkedMotion(scan, { stateOf: ofProfile, states: poses })
  // The rows of a result also have these, which say nothing of the pose.
  for (const key of ['time_s', 'signal']) keys.delete(key)
  const columns: PoseTable['columns'] = { shot: poses.map((_, shot) => shot) }
  for (const key of keys) {
    const column = POSE_COLUMNS.find((name) => name === key)
    if (!column)
      throw new InputError(
        `A pose has the unknown key "${key}".`,
        `Use ${POSE_COLUMNS.slice(2).join(', ')}; or ${POSE_KEYS.join(', ')}.`,
      )
    const cells = poses.map((pose: ShotPose) => pose?.[column] ?? Number(column === 'weight'))
    if (poses.some((pose: ShotPose) => pose?.[column] !== null))
      columns[column] = Array.from(exactly(`The values of ${key}`, cells, count, 'one for a shot'))
  }
  const table: PoseTable = { name: 'the list of poses', format: 'stillscan', columns }
  return checkedMotion(scan, motionOfTable(scan, table).motion)
}

/** A copy, so that the caller may go on changing the original. */
export function checkedMotion(scan: Scan, given: MotionInput): Motion {
  if (!Array.isArray(given?.states) || given.states.length === 0)
    throw new InputError(
      `The motion for ${scan.name} has no states.`,
      'Give { weights, stateOf, states }, such as motionFromPoses makes.',
    )
  const { count } = scan.profiles
  const layout = `one for each profile of ${scan.name}`
  const weights = given.weights
    ? exactly("The motion's weights", given.weights, count, layout)
    : new Float64Array(count).fill(1)
  const heavy = weights.findIndex((weight) => weight < 0 || weight > 1)
  if (heavy >= 0 || weights.every((weight) => weight === 0))
    throw new InputError(
      heavy >= 0
        ? `Profile ${heavy} of ${scan.name} has a weight of ${weights[heavy]}.`
        : `Every profile of ${scan.name} has a weight of 0.`,
      'Give weights from 0, which drops a profile, to 1, which keeps it.',
    )
  const stateOf = exactly("The motion's stateOf", given.stateOf, count, layout)
  const states = Array.from(given.states, checkedPose)
  const stray = stateOf.findIndex((state) => !(state in states))
  if (stray >= 0)
    throw new InputError(
      `Profile ${stray} of ${scan.name} is in state ${stateOf[stray]}, and the motion has ${counted(states.length, 'state')}.`,
      `Give whole numbers from 0 to ${states.length - 1} in stateOf.`,
    )
  return { weights: Float32Array.from(weights), stateOf: Uint32Array.from(stateOf), states }
}

function checkedPose(pose: Partial<Pose>, state: number): Pose {
  const isObject = typeof pose === 'object' && pose !== null
  if (!isObject || Object.keys(pose).some((key) => !POSE_KEYS.includes(key)))
    throw new InputError(
      `State ${state} of the motion is not a pose.`,
      `Give an object with any of ${POSE_KEYS.join(', ')}, and no other key.`,
    )
  const { turnsRad = [0, 0, 0], shiftMm = [0, 0, 0], phaseRad = 0 } = pose
  const triple = (key: string, values: Vec3): Vec3 =>
    Array.from(exactly(`The ${key} of state ${state}`, values, 3, 'x, y and z')) as Vec3
  return {
    turnsRad: triple('turnsRad', turnsRad),
    shiftMm: triple('shiftMm', shiftMm),
    phaseRad: exactly(`The phaseRad of state ${state}`, [phaseRad], 1, 'one angle')[0],
  }
}
