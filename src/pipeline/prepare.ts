import { expandFov } from '../formats/arrays/stated-facts.ts'
import type { ReadOptions } from '../formats/read-options.ts'
import { range } from '../numerics/statistics.ts'
import { whitened } from '../recon/whiten.ts'
import { InputError } from '../scan/input-error.ts'
import { counted } from '../scan/notes.ts'
import { ask, change } from '../scan/remedy.ts'
import { acquiredMatrix, excitationCount, type Scan, type Vec3 } from '../scan/scan.ts'
import type { Recipe } from './recipe.ts'

/** The part of a recipe that the reader needs. */
export function readOptionsOf(recipe: ReadOptions): ReadOptions {
  const { data, traj, weights, trajUnit, axes, domain, origin, matrix, fov, mix, allowPartial } =
    recipe
  const { shotLength, order, orderList, calibration } = recipe
  const layout = { data, traj, weights, trajUnit, axes, domain, origin, matrix, fov }
  return { ...layout, mix, allowPartial, shotLength, order, orderList, calibration }
}

/** The scan as read, with the recipe's facts and its choice of coils. */
export function prepareScan(scan: Scan, recipe: Recipe): Scan {
  const prepared = withoutCoils(withFacts(scan, recipe), recipe.excludeCoils ?? [])
  return recipe.whiten ? whitened(prepared) : prepared
}

function withFacts(
  scan: Scan,
  { fov, duration, tr, dwell, te, field, reversePrecession }: Recipe,
): Scan {
  const facts: Partial<Scan> = {}
  if (fov) {
    const given = expandFov(fov, acquiredMatrix(scan)[2] > 1)
    facts.fovMm = given.map((mm, axis) => mm || (scan.fovMm?.[axis] ?? 0)) as Vec3
  }
  if (duration !== undefined) facts.repetitionS = duration / excitationCount(scan)
  if (tr !== undefined) facts.repetitionS = facts.sequenceTrS = tr / 1e3
  if (duration !== undefined || tr !== undefined) facts.timesS = undefined
  if (dwell !== undefined) facts.dwellS = dwell / 1e6
  if (te) facts.echoTimesS = te.map((ms) => ms / 1e3)
  if (field !== undefined) facts.fieldT = field
  if (reversePrecession) facts.reversedPrecession = !scan.reversedPrecession
  return Object.assign({ ...scan }, facts)
}

function withoutCoils(scan: Scan, excluded: readonly number[]): Scan {
  if (excluded.length === 0) return scan
  const kept = range(scan.coils).filter((coil) => !excluded.includes(coil))
  if (kept.length === 0 || excluded.some((coil) => coil >= scan.coils))
    throw new InputError(
      `${scan.name} has ${counted(scan.coils, 'coil')}, numbered from 0, so coils ${excluded.join(', ')} cannot be left out.`,
      'Check --exclude-coils, and keep at least one coil.',
      [change('Use every coil', { excludeCoils: [] }), ...ask('excludeCoils')],
    )
  const noise = scan.noise?.filter((_, coil) => kept.includes(coil))
  return { ...scan, coils: kept.length, coilChoice: { stored: scan.coils, kept }, noise }
}
