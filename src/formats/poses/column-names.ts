// What the name of a column says about it.
import {
  DEG_PER_RAD,
  MM_COLUMNS,
  POSE_COLUMNS,
  PX_COLUMNS,
  TURN_COLUMNS,
  type Meaning,
} from '../../scan/pose-table.ts'

const AXES = 'xyz'
const TURN = /^(?:r|rot|rotation|angle|turn)_?([xyz])?_(deg|degrees?|rad|radians?)$/
const SHIFT = /^(?:d|t|trans|translation|shift|pos|position)?_?([xyz])_(mm|cm|m|px)$/
const TIME = /^(?:t|time|timestamp)(?:_(s|sec|seconds|ms|us))?$/
const MM_PER: Record<string, number> = { mm: 1, cm: 10, m: 1e3, px: 1 }
const SECONDS_PER: Partial<Record<string, number>> = { ms: 1e-3, us: 1e-6 }

/** "Rot X (°)" is `rot_x_deg`. */
export function plainName(name: string): string {
  return name
    .toLowerCase()
    .replace('°', ' deg')
    .replace(/[µμ]/, 'u')
    .replace(/[^\p{L}\d]+/gu, '_')
    .replace(/^_|_$/g, '')
}

export function isOwnName(name: string): boolean {
  return name === 'rotation_z_deg' || POSE_COLUMNS.some((column) => column === name)
}

/** Stillscan's names and trackers'. A turn or a shift must name its unit. */
export function meaningOf(name: string): Meaning | undefined {
  if (name === 'shot' || name === 'weight') return [name, 1]
  const [time, turn, shift] = [TIME, TURN, SHIFT].map((pattern) => pattern.exec(name))
  if (time) return ['time_s', SECONDS_PER[time[1]] ?? 1]
  if (turn)
    return [TURN_COLUMNS[AXES.indexOf(turn.at(1) ?? 'z')], turn[2][0] === 'r' ? DEG_PER_RAD : 1]
  if (!shift) return undefined
  return [(shift[2] === 'px' ? PX_COLUMNS : MM_COLUMNS)[AXES.indexOf(shift[1])], MM_PER[shift[2]]]
}

/** fMRIPrep's six, in radians and mm. */
export function confoundMeaningOf(name: string): Meaning | undefined {
  const [, kind, axis] = /^(trans|rot)_([xyz])$/.exec(name) ?? ['', '', '']
  if (!kind) return undefined
  const index = AXES.indexOf(axis)
  return kind === 'rot' ? [TURN_COLUMNS[index], DEG_PER_RAD] : [MM_COLUMNS[index], 1]
}
