import type { Cell, Table } from './table.ts'
import { acquiredMatrix, expandMatrix, type Scan } from '../scan/scan.ts'
import type { Correction } from '../motion/correction.ts'

export const MOTION_COLUMNS = {
  always: ['shot', 'time_s', 'weight', 'rotation_deg', 'dx_px', 'dy_px', 'dz_px'],
  inMm: ['dx_mm', 'dy_mm', 'dz_mm'],
}

/**
 * One row for each shot or profile of the first echo, in the order taken. A cell is empty where the
 * scan has no timing, or no field of view along that axis.
 */
export function motionTable(
  scan: Scan,
  { motion, timesS }: Pick<Correction, 'motion' | 'timesS'>,
  matrix?: number[],
): Table {
  const pixels = expandMatrix(matrix, acquiredMatrix(scan))
  const columns = [...MOTION_COLUMNS.always, ...(scan.fovMm ? MOTION_COLUMNS.inMm : [])]
  const tidy = (value: number): number => Number(value.toFixed(6)) + 0
  const profiles = Array.from(motion.weights.keys()).filter((p) => scan.profiles.echo[p] === 0)
  const rows = profiles.map((p, shot): Cell[] => {
    const shiftPx = Array.from(motion.shiftsPx.subarray(3 * p, 3 * p + 3))
    const shiftMm =
      scan.fovMm?.map((fov, axis) =>
        fov > 0 || shiftPx[axis] === 0 ? tidy((shiftPx[axis] * fov) / pixels[axis]) : null,
      ) ?? []
    const pose = [motion.weights[p], (motion.rotationsRad[p] * 180) / Math.PI, ...shiftPx]
    return [shot, timesS ? tidy(timesS[p]) : null, ...pose.map(tidy), ...shiftMm]
  })
  return { title: 'Motion', columns: columns.map((name) => ({ name })), rows }
}
