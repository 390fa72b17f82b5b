// The parts that every movie is made of.
import type { Point } from '../../measure/regions.ts'
import type { Pixels } from '../figure/drawing.ts'
import type { ImagePanel, PlotPanel } from '../figure/figure.ts'
import { posePlot, tracePlot } from '../layout/motion-plots.ts'
import type { Processed } from '../layout/sources.ts'

/** A picture that changes, and the panel that holds its place in the layout. */
export interface Screen {
  panel: ImagePanel
  at(taken: number): Promise<Pixels>
  /** In the picture's pixels. */
  arrowsAt?(taken: number): [from: Point, to: Point][]
}

export interface Scene {
  profiles: number
  screens: Screen[]
  /** Under the screens. `shareAt` is how far along its x axis the scan has come. */
  plot?: { panel: PlotPanel; shareAt(taken: number): number }
  clockAt(taken: number): string
}

export function motionPlot(
  { scan, correction, image }: Processed,
  span: number,
): NonNullable<Scene['plot']> {
  const hasPoses = correction.method === 'rigid' || correction.method === 'poses'
  const plot = hasPoses ? posePlot(scan, correction, image.matrix) : tracePlot(scan, correction)
  const [series] = plot.series
  const x = 'x' in series ? series.x : []
  const [first, last] = [x[0], x[x.length - 1]]
  return {
    panel: { ...plot, span, aspect: 0.13, x: { ...plot.x, range: [first, last] } },
    shareAt: (taken) =>
      (x[Math.ceil((taken * x.length) / scan.profiles.count) - 1] - first) / (last - first),
  }
}
