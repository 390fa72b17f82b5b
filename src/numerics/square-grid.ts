import type { Points } from './points.ts'

/** `side` × `side` points, `step` apart, row by row, with k = 0 at ⌊side/2⌋. */
export function squareGrid(side: number, step: number): Points {
  const coordinates = new Float64Array(2 * side * side)
  for (let i = 0; i < side * side; i++) {
    coordinates[2 * i] = ((i % side) - Math.floor(side / 2)) * step
    coordinates[2 * i + 1] = (Math.floor(i / side) - Math.floor(side / 2)) * step
  }
  return { dimensions: 2, coordinates }
}
