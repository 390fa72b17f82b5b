import { range } from '../../numerics/statistics.ts'
import { scaledShapes, type Shape } from './shapes.ts'

export const PHANTOMS = ['head', 'shapes'] as const
export type PhantomName = (typeof PHANTOMS)[number]

/** The field of view that the phantoms below are drawn in, in pixels. */
const DRAWN_MATRIX = 240

/** A phantom, sized for a field of view of `matrix` pixels. */
export function phantom(name: PhantomName, matrix: number): Shape[] {
  return scaledShapes(name === 'head' ? head() : reportShapes(), matrix / DRAWN_MATRIX)
}

type Placing = [width: number, height: number, x: number, y: number, turnDeg?: number]

function shapeOf(kind: Shape['kind']): (value: number, ...placing: Placing) => Shape {
  return (value, width, height, x, y, turnDeg) => ({ kind, value, width, height, x, y, turnDeg })
}

const ellipse = shapeOf('ellipse')
const rectangle = shapeOf('rectangle')

/** The squares, stripes, oval and thin bar of Farahani (2004). */
function reportShapes(): Shape[] {
  const squares = [
    [0, 75],
    [-75, 0],
    [0, -75],
    [75, 0],
    [43, 43],
    [43, -43],
    [-43, -43],
  ].map(([x, y]) => rectangle(0.5, 40, 40, x, y))
  // Stripe n is n pixels wide, and so is the gap after it.
  const stripes = range(8).map((i) => rectangle(1, i + 1, 64, -65 + i * (i + 1) + (i + 1) / 2, 32))
  return [
    ...squares,
    rectangle(0.5, 20, 20, 0, 0),
    ...stripes,
    ellipse(1, 60, 100, 40, 0),
    rectangle(1, 2, 100, -30, -62),
  ]
}

/** An axial slice with T1 contrast, nose up, and a few small lesions that show any blur. */
function head(): Shape[] {
  const scalpToWhiteMatter = [
    ellipse(0.9, 152, 188, 0, 0),
    ellipse(-0.8, 144, 180, 0, 0),
    ellipse(0.35, 134, 169, 0, 1),
    ellipse(0.22, 116, 150, 0, 2),
  ]
  const leftHalf = [
    ellipse(-0.52, 9, 36, -9, -19, -17),
    ellipse(-0.52, 10, 38, -15, 31, 24),
    ellipse(-0.17, 11, 19, -21, -20, -14),
    ellipse(-0.15, 12, 30, -33, -1, 6),
    ellipse(-0.12, 15, 21, -10, 5, 8),
    ellipse(-0.3, 20, 3, -50, -24, 24),
    ellipse(-0.3, 22, 3, -52, 16, -8),
    ellipse(-0.3, 20, 3, -40, 51, -42),
    ellipse(-0.3, 20, 3, -31, -57, 56),
    ellipse(0.55, 7, 26, -79, 6, -8),
  ]
  const mirrored = leftHalf.map((shape) => ({
    ...shape,
    x: -shape.x,
    turnDeg: -(shape.turnDeg ?? 0),
  }))
  const midline = [ellipse(-0.32, 3, 44, 0, -61), ellipse(-0.32, 3, 38, 0, 66)]
  const lesions = [
    ellipse(0.33, 13, 11, 29, -40, 30),
    ellipse(0.33, 5, 5, -36, 33),
    ellipse(0.33, 3.5, 3.5, -20, 60),
    ellipse(0.33, 2.5, 2.5, 20, 60),
  ]
  return [...scalpToWhiteMatter, ...leftHalf, ...mirrored, ...midline, ...lesions]
}
