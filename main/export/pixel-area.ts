import { cross3 } from '../../src/scan/geometry.ts'
import { readProvenance } from './read-recipe.ts'
import type { ImageFile } from './reference.ts'

/** In mm², where the file or its record says. */
export function pixelAreaOf(path: string, { placement }: ImageFile): number | undefined {
  const record = readProvenance(path)
  if (!placement) return record?.pixelMm2
  const area = Math.hypot(...cross3(placement.stepsMm[0], placement.stepsMm[1]))
  // DICOM and NIfTI need a size, so Stillscan writes 1 mm where it knows none.
  const isStandIn = record && record.pixelMm2 === undefined && Math.abs(area - 1) < 1e-6
  return isStandIn ? undefined : area
}
