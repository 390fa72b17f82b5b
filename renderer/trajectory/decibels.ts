import type { Plane } from '../../src/scan/image.ts'

export const FLOOR_DB = -80

export function inDecibels(plane: Plane): Plane {
  return {
    ...plane,
    values: plane.values.map((value) => Math.max(FLOOR_DB, 20 * Math.log10(value))),
  }
}
