// Objects made of ellipses and rectangles, whose k-space is known exactly at any k.
import { complexArray, type ComplexArray } from '../../numerics/complex.ts'
import { pointCount, type Points } from '../../numerics/points.ts'
import { besselJ1, sinc } from '../../numerics/special.ts'

/** Lengths are in pixels. Where shapes overlap, their values add. */
export interface Shape {
  kind: 'ellipse' | 'rectangle'
  value: number
  width: number
  height: number
  x: number
  y: number
  /** About the shape's own centre, from +x towards +y. */
  turnDeg?: number
}

export function scaledShapes(shapes: readonly Shape[], factor: number): Shape[] {
  return shapes.map((shape) => ({
    ...shape,
    width: factor * shape.width,
    height: factor * shape.height,
    x: factor * shape.x,
    y: factor * shape.y,
  }))
}

/** s(k) = ∫ m(x)·exp(−2πi k·x) dx, for 2D k in cycles per pixel. */
export function objectKspace(shapes: readonly Shape[], k: Points): ComplexArray {
  const samples = complexArray(pointCount(k))
  for (const shape of shapes) addShape(samples, shape, k.coordinates)
  return samples
}

function addShape(samples: ComplexArray, shape: Shape, k: Float64Array): void {
  const { kind, value, width, height, x, y, turnDeg = 0 } = shape
  const cos = Math.cos((turnDeg * Math.PI) / 180),
    sin = Math.sin((turnDeg * Math.PI) / 180)
  const transform = kind === 'ellipse' ? unitDisc : unitSquare
  for (let i = 0; i < k.length; i += 2) {
    const u = width * (cos * k[i] + sin * k[i + 1]),
      v = height * (cos * k[i + 1] - sin * k[i])
    const size = value * width * height * transform(u, v)
    const phase = -2 * Math.PI * (k[i] * x + k[i + 1] * y)
    samples[i] += size * Math.cos(phase)
    samples[i + 1] += size * Math.sin(phase)
  }
}

/** The transform of a disc of diameter 1. */
function unitDisc(u: number, v: number): number {
  const radius = Math.sqrt(u * u + v * v)
  return radius < 1e-9 ? Math.PI / 4 : besselJ1(Math.PI * radius) / (2 * radius)
}

function unitSquare(u: number, v: number): number {
  return sinc(u) * sinc(v)
}
