import type { ImagePanel } from '../../export/figure/figure.ts'
import { kspaceMap } from '../../playback/kspace-map.ts'
import { weightedKspace } from '../../playback/kspace-scale.ts'
import type { Scan } from '../../scan/scan.ts'
import type { TaskContext } from '../../work/task.ts'

/** The weighted strength of each profile, on a log scale: ky across and kz down, shaped like the images. */
export function kspacePanel(scan: Scan, weights: Float32Array, { files }: TaskContext): ImagePanel {
  const map = kspaceMap(scan, { frame: 0, echo: 0, slice: 0 }, files)
  const { width, height } = map
  const { decibels: values, window } = weightedKspace(map, weights)
  return {
    kind: 'image',
    plane: { width, height, values },
    window,
    pixelMm: [4 / width, 3 / height],
  }
}
