// What the equations of every kind of scan share.
import type { Equations } from '../model/equations.ts'
import type { ComplexArray } from '../numerics/complex.ts'
import { encodedPart, type Motion } from '../scan/motion.ts'
import type { Scan } from '../scan/scan.ts'

/** The equations without their samples, and what reads those of one coil. */
export interface OpenEquations {
  equations: Omit<Equations, 'coils'>
  /** Of each row. */
  profiles: Uint32Array
  samplesOf(coil: number): ComplexArray
}

/**
 * The motion of some profiles, as their equations need it: only the states that they use, numbered
 * afresh, and of each pose only the part that the scan encodes.
 */
export function statesOfRows(
  scan: Scan,
  motion: Motion,
  profiles: Uint32Array,
): Pick<Equations, 'stateOf' | 'states' | 'field'> {
  const places = new Map<number, number>()
  const stateOf = profiles.map((p) => {
    const place = places.get(motion.stateOf[p]) ?? places.size
    places.set(motion.stateOf[p], place)
    return place
  })
  return {
    stateOf,
    states: Array.from(places.keys(), (state) => encodedPart(scan, motion.states[state])),
    field: motion.fields?.[scan.profiles.slice[profiles[0]]],
  }
}
