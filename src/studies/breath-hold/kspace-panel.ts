import type { ImagePanel } from '../../export/figure/figure.ts'
import { extent } from '../../numerics/statistics.ts'
import { lineOf } from '../../recon/cartesian/lines.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import type { TaskContext } from '../../work/task.ts'

const DECADES = 3

/** The weighted strength of each profile of the first coil, on a log scale: ky across, kz down. */
export function kspacePanel(
  scan: CartesianScan,
  weights: Float32Array,
  { files }: TaskContext,
): ImagePanel {
  const [, y, z] = scan.axes
  const read = sampleReader(scan, files)
  const row = new Float32Array(2 * scan.samples)
  const strengths = Array.from(weights, (_, p) => {
    read(p, 0, row)
    return Math.hypot(...row)
  })
  const [, strongest] = extent(strengths)
  const values = new Float32Array(y.count * z.count)
  strengths.forEach(
    (strength, p) =>
      (values[lineOf(scan, p)] = Math.max(
        0,
        DECADES + Math.log10((weights[p] * strength) / strongest),
      )),
  )
  return {
    kind: 'image',
    plane: { width: y.count, height: z.count, values },
    window: [0, DECADES],
    pixelMm: [4 / y.count, 3 / z.count],
  }
}
