// A slice of an abdomen as ellipses, each of which follows the breath in its own way.
import type { Shape } from '../objects/shapes.ts'

interface Organ {
  /** Added to that of the ellipses below it. */
  value: number
  /** Width, height, and the centre to the right and to the front, in fields of view. */
  place: [number, number, number, number]
  /** To the right, to the front, and what it adds to its height, over the liver's displacement. */
  follows?: [x: number, y: number, height: number]
  turnDeg?: number
  /** Of the approach to the steady state. */
  settlesS?: number
}

/** The front of the body rises by a fifth of the liver's way, and its back and flanks stay. */
const BELLY: Organ['follows'] = [0, 0.1, 0.2]
const SETTLES_S = { fat: 0.3, tissue: 0.9 }
export const BODY: Organ = {
  value: 0.9,
  place: [0.86, 0.74, 0, 0],
  follows: BELLY,
  settlesS: SETTLES_S.fat,
}
const INSIDE: Organ['place'] = [0.79, 0.67, 0, 0]
const ORGANS: Organ[] = [
  BODY,
  { value: -0.9, place: INSIDE, follows: BELLY, settlesS: SETTLES_S.fat },
  { value: 0.25, place: INSIDE, follows: BELLY },
  // The spine and its canal.
  { value: 0.4, place: [0.11, 0.09, 0, -0.23] },
  { value: 0.6, place: [0.04, 0.03, 0, -0.3] },
  // The liver, three vessels and a lesion.
  { value: 0.45, place: [0.36, 0.3, -0.14, 0.03], follows: [0.1, 1, -0.2], turnDeg: -15 },
  { value: 0.35, place: [0.03, 0.03, -0.2, 0.08], follows: [0.1, 0.96, 0] },
  { value: 0.35, place: [0.1, 0.02, -0.1, -0.02], follows: [0.1, 1, 0], turnDeg: -30 },
  { value: 0.35, place: [0.02, 0.02, -0.07, 0.1], follows: [0.1, 0.95, 0] },
  { value: -0.3, place: [0.05, 0.045, -0.23, -0.02], follows: [0.1, 1, 0] },
  // The stomach, the spleen, a kidney and the aorta.
  { value: -0.2, place: [0.14, 0.11, 0.14, 0.11], follows: [-0.1, 0.9, 0] },
  { value: 0.55, place: [0.1, 0.17, 0.27, -0.04], follows: [-0.15, 0.7, 0], turnDeg: 15 },
  { value: 0.65, place: [0.09, 0.11, 0.14, -0.15], follows: [0, 0.55, 0] },
  { value: 0.75, place: [0.04, 0.04, 0.04, -0.13], follows: [0, 0.3, 0] },
]

/** In pixels, with the liver `displacementPx` from rest. `excess` is the signal above the steady state at time 0. */
export function abdomenAt(matrix: number, displacementPx: number, timeS = 0, excess = 0): Shape[] {
  return ORGANS.map(
    ({ value, place, follows = [0, 0, 0], turnDeg, settlesS = SETTLES_S.tissue }) => {
      const [width, height, x, y] = place.map((share) => share * matrix)
      const [dx, dy, growth] = follows.map((share) => share * displacementPx)
      return {
        kind: 'ellipse',
        value: value * (1 + excess * Math.exp(-timeS / settlesS)),
        width,
        height: height + growth,
        x: x + dx,
        // The front is at the top of the picture.
        y: -(y + dy),
        turnDeg,
      }
    },
  )
}
