import type { Cell, Table } from './table.ts'
import { acquiredMatrix, expandMatrix, type Scan } from '../scan/scan.ts'
import type { Correction } from '../motion/correction.ts'

export const MOTION_COLUMNS = {
  always: ['shot', 'time_s', 'weight', 'rotation_deg', 'dx_px', 'dy_px', 'dz_px'],
  inMm: ['dx_mm', 'dy_mm', 'dz_mm'],
  last: ['rotation_x_deg', 'rotation_y_deg', 'signal'],
}

type Shown = Pick<Correction, 'motion' | 'timesS'> &
  Partial<Pick<Correction, 'method' | 'displacementMm' | 'signal'>>

/**
 * One row for each shot or profile of the first echo, in the order taken. A cell is empty where the
 * scan has no timing, no field of view along that axis, or no breathing signal.
 */
export function motionTable(scan: Scan, correction: Shown, matrix?: number[]): Table {
  const { motion, timesS, displacementMm, signal = displacementMm } = correction
  const pixels = expandMatrix(matrix, acquiredMatrix(scan))
  const { always, inMm, last } = MOTION_COLUMNS
  const columns = [...always, ...(scan.fovMm ? inMm : []), ...last]
  const tidy = (value: number): number => Number(value.toFixed(6)) + 0
  const degrees = (turnRad: number): number => tidy((turnRad * 180) / Math.PI)
  const rows = profilesToList(scan, correction).map((p, shot): Cell[] => {
    const shiftPx = Array.from(motion.shiftsPx.subarray(3 * p, 3 * p + 3))
    const shiftMm =
      scan.fovMm?.map((fov, axis) =>
        fov > 0 || shiftPx[axis] === 0 ? tidy((shiftPx[axis] * fov) / pixels[axis]) : null,
      ) ?? []
    return [
      ...[shot, timesS ? tidy(timesS[p]) : null, tidy(motion.weights[p])],
      ...[degrees(motion.rotationsRad[p]), ...shiftPx.map(tidy), ...shiftMm],
      ...Array.from(motion.tiltsRad.subarray(2 * p, 2 * p + 2), degrees),
      signal ? tidy(signal[p]) : null,
    ]
  })
  return { title: 'Motion', columns: columns.map((name) => ({ name })), rows }
}

/** The first of each shot, where the scan has shots and each has one pose. Otherwise all of the first echo. */
function profilesToList({ profiles, shots }: Scan, { motion, method }: Shown): number[] {
  const all = Array.from(motion.weights.keys()).filter((p) => profiles.echo[p] === 0)
  if (!shots || (method !== 'poses' && method !== 'rigid')) return all
  const valuesOf = (p: number): string =>
    [
      motion.weights[p],
      motion.rotationsRad[p],
      motion.tiltsRad.subarray(2 * p, 2 * p + 2),
      motion.shiftsPx.subarray(3 * p, 3 * p + 3),
    ].join()
  const members = [...Map.groupBy(all, (p) => shots[p]).values()]
  const isByShot = members.every((own) => new Set(own.map(valuesOf)).size === 1)
  return isByShot ? members.map(([first]) => first) : all
}
