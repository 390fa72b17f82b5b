// Motion that came from outside the recipe goes into it, so that an export remakes its image.
import { motionTable } from '../../src/export/motion-table.ts'
import { motionColumns } from '../../src/motion/correction.ts'
import type { Estimate } from '../../src/motion/estimate.ts'
import type { MotionRecord } from '../../src/motion/record-schema.ts'
import { recordOf } from '../../src/motion/record.ts'
import { parseRecipe, uncorrectedRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import type { Motion } from '../../src/scan/motion.ts'
import { MM_COLUMNS, PX_COLUMNS, TURN_COLUMNS, type PoseTable } from '../../src/scan/pose-table.ts'
import type { Scan } from '../../src/scan/scan.ts'

/** Shifts are in mm where the field of view is known, and otherwise in pixels of `matrix`. */
export function poseTableOf(scan: Scan, motion: Motion, matrix?: number[]): PoseTable {
  const shown = { motion: motionColumns(scan, motion, matrix), method: 'poses' } as const
  const { columns, rows } = motionTable(scan, shown, matrix)
  const shifts = PX_COLUMNS.map((px, axis) => (scan.fovMm?.[axis] ? MM_COLUMNS[axis] : px))
  const entries = ['shot', 'weight', ...TURN_COLUMNS, ...shifts].map((wanted) => {
    const at = columns.findIndex(({ name }) => name === wanted)
    return [wanted, rows.map((row) => Number(row[at]))]
  })
  return { name: 'the given motion', format: 'stillscan', columns: Object.fromEntries(entries) }
}

/**
 * The record remakes the image exactly, with phases and with echoes that differ, but it lapses once
 * a setting is changed. The recipe's table of poses then takes over.
 */
export function embedMotion(
  scan: Scan,
  asked: Recipe,
  estimate: Estimate,
): { recipe: Recipe; record: MotionRecord } {
  const {
    fill = estimate.fill,
    coilMount,
    dropShots,
    removeCentre,
    removePeriphery,
    matrix,
  } = asked
  const { motion, needsModel } = estimate
  const poses = poseTableOf(scan, motion, matrix)
  const kept = { fill, coilMount, dropShots, removeCentre, removePeriphery }
  return {
    recipe: parseRecipe({ ...uncorrectedRecipe(asked), ...kept, poses }),
    record: recordOf({ method: 'poses', motion, needsModel, notes: [] }),
  }
}
