import type { ImagePanel } from '../../export/figure/figure.ts'
import { extent } from '../../numerics/statistics.ts'
import { kspaceMap } from '../../playback/kspace-map.ts'
import type { Scan } from '../../scan/scan.ts'
import type { TaskContext } from '../../work/task.ts'

const DECADES = 3

/** The weighted strength of each profile, on a log scale: ky across and kz down, shaped like the images. */
export function kspacePanel(scan: Scan, weights: Float32Array, { files }: TaskContext): ImagePanel {
  const { width, height, values, profiles } = kspaceMap(
    scan,
    { frame: 0, echo: 0, slice: 0 },
    files,
  )
  const [, strongest] = extent(values)
  const logs = values.map((value, i) =>
    Math.max(0, DECADES + Math.log10((value * (weights[profiles[i]] ?? 0)) / strongest)),
  )
  return {
    kind: 'image',
    plane: { width, height, values: logs },
    window: [0, DECADES],
    pixelMm: [4 / width, 3 / height],
  }
}
