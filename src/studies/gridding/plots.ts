import type { LineSeries, PlotPanel } from '../../export/figure/figure.ts'
import { apodization, kernelValue, type Kernel } from '../../numerics/nufft/kernel.ts'
import { range } from '../../numerics/statistics.ts'
import type { Plane } from '../../scan/image.ts'

interface Titled {
  title: string
}

const CURVE_POINTS = 400

/** The middle row of each image. The last is what the others should be, and is dashed. */
export function profilePlot(title: string, images: (Titled & { plane: Plane })[]): PlotPanel {
  const series = images.map(({ title: label, plane: { width, height, values } }, n): LineSeries => {
    const first = (height >> 1) * width
    const x = range(width).map((i) => i - (width >> 1))
    const style = n === images.length - 1 && { dashed: true, colour: '#000000', widthPt: 0.6 }
    return { kind: 'line', label, x, y: values.subarray(first, first + width), ...style }
  })
  return { kind: 'plot', title, x: { label: 'x (pixels)' }, y: { label: 'Magnitude' }, series }
}

/** Each kernel, and its transform. The shaded bands fold into the image. */
export function kernelPlots({ title, kernel }: Titled & { kernel: Kernel }): PlotPanel[] {
  const { width, oversampling } = kernel
  const shares = range(CURVE_POINTS + 1).map((i) => i / CURVE_POINTS)
  const cells = shares.map((share) => (share - 0.5) * width)
  const fields = shares.map((share) => 3 * share)
  const shading = (field: number): number =>
    Math.max(1e-8, Math.abs(apodization(kernel, field / oversampling) / apodization(kernel, 0)))
  return [
    {
      kind: 'plot',
      title,
      x: { label: 'k (grid cells)', range: [-4, 4] },
      y: { label: 'Kernel' },
      series: [{ kind: 'line', x: cells, y: cells.map((cell) => kernelValue(kernel, cell)) }],
    },
    {
      kind: 'plot',
      caption: 'What lies in a shaded band folds into the image.',
      x: { label: 'x (fields of view)', range: [0, 3] },
      y: { label: 'Transform', log: true, range: [1e-6, 2] },
      bands: [1, 2]
        .map((copy) => ({
          from: copy * oversampling - 0.5,
          to: Math.min(3, copy * oversampling + 0.5),
        }))
        .filter(({ from, to }) => from < to),
      series: [{ kind: 'line', x: fields, y: fields.map(shading) }],
    },
  ]
}
