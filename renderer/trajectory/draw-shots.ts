import { Delaunay } from 'd3-delaunay'
import { interpolateCool } from 'd3-scale-chromatic'
import { range } from '../../src/numerics/statistics.ts'

export interface ShotDrawing {
  /** As [shot, sample, kx ky]. */
  k: Float32Array
  samples: number
  /** Of each shot. */
  weights: number[]
  chosen: number
  navigatorRadius?: number
  showsCells: boolean
}

/** Cells that are denser than this on the screen only make a blur. */
const MOST_CELLS = 30_000

/** `matrix` takes k to the canvas. Returns false if there are too many cells in sight to draw. */
export function drawShots(
  context: CanvasRenderingContext2D,
  matrix: DOMMatrix,
  drawing: ShotDrawing,
): boolean {
  const { k, samples, weights, chosen, navigatorRadius, showsCells } = drawing
  const points = Float64Array.from(
    k,
    (value, i) => (i % 2 ? matrix.f : matrix.e) + matrix.a * value,
  )
  context.lineJoin = 'round'
  const hasCells = showsCells && drawCells(context, points)
  const stroke = (shot: number, colour: string, width: number): void => {
    context.beginPath()
    for (let at = 2 * shot * samples; at < 2 * (shot + 1) * samples; at += 2)
      context.lineTo(points[at], points[at + 1])
    Object.assign(context, { strokeStyle: colour, lineWidth: width * devicePixelRatio })
    context.stroke()
  }
  context.globalAlpha = hasCells ? 0.5 : 0.8
  weights.forEach((weight, shot) =>
    stroke(shot, weight > 0 ? interpolateCool(shot / weights.length) : '#555', 0.7),
  )
  context.globalAlpha = 1
  stroke(chosen, '#fff', 1.3)
  if (navigatorRadius) {
    context.beginPath()
    context.arc(matrix.e, matrix.f, matrix.a * navigatorRadius, 0, 2 * Math.PI)
    Object.assign(context, { strokeStyle: '#000', lineWidth: 5 * devicePixelRatio })
    context.stroke()
    Object.assign(context, { strokeStyle: '#f2c265', lineWidth: 2 * devicePixelRatio })
    context.stroke()
  }
  return hasCells || !showsCells
}

function drawCells(context: CanvasRenderingContext2D, points: Float64Array): boolean {
  const { width, height } = context.canvas
  // Points just out of sight still bound the cells in sight.
  const isNear = (n: number): boolean =>
    Math.abs(points[2 * n] - width / 2) < 0.6 * width &&
    Math.abs(points[2 * n + 1] - height / 2) < 0.6 * height
  const near = range(points.length / 2).filter(isNear)
  if (near.length > MOST_CELLS) return false
  const delaunay = Delaunay.from(
    near,
    (n) => points[2 * n],
    (n) => points[2 * n + 1],
  )
  context.beginPath()
  delaunay.voronoi([0, 0, width, height]).render(context)
  Object.assign(context, { strokeStyle: '#7d8896', lineWidth: 0.6 * devicePixelRatio })
  context.stroke()
  context.beginPath()
  delaunay.renderPoints(context, devicePixelRatio)
  context.fillStyle = '#e7eaee'
  context.fill()
  return true
}
