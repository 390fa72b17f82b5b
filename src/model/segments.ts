import type { Equations } from './equations.ts'
import type { Part } from './parts.ts'

/** Values of the model's samples, from `start` up to `end`, that were taken in one state. */
export interface Segment {
  state: number
  start: number
  end: number
}

/** The model gives its samples part by part, within a part coil by coil, and within a coil row by row. */
export function segmentsOf(
  parts: readonly Part[],
  { coils, starts, stateOf }: Equations,
): Segment[] {
  const segments: Segment[] = []
  let at = 0
  for (const { rows } of parts) {
    for (let coil = 0; coil < coils.length; coil++) {
      for (const row of rows) {
        const [start, end] = [at, (at += 2 * (starts[row + 1] - starts[row]))]
        const last = segments.at(-1)
        if (last?.state === stateOf[row]) last.end = end
        else segments.push({ state: stateOf[row], start, end })
      }
    }
  }
  return segments
}
