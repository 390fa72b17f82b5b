// The fully sampled centre of a plane of k-space, from which parallel imaging learns the coils.
import { gramMatrix } from '../../numerics/algebra/products.ts'
import type { ComplexArray } from '../../numerics/complex.ts'
import { range } from '../../numerics/statistics.ts'

export type Size = [width: number, height: number]

export interface Region {
  left: number
  top: number
  width: number
  height: number
}

/** The fewest lines to calibrate on. Chosen as twice the width of the smallest kernel, 3 × 3. */
export const SMALLEST_CALIBRATION = 6

/** The weight of each point of a plane of k-space. */
export interface PlanePattern {
  size: Size
  weights: Float32Array
}

/** Each coil's k-space in a plane of any size, from which parallel imaging learns. */
export interface CalibrationPlane extends PlanePattern {
  kspace: ComplexArray[]
}

/**
 * With less weight than this a point counts as missing. Chosen to keep damped lines out of a
 * calibration.
 */
export const MEASURED = 0.9

/** Whether a fully sampled region is large enough along both axes to learn the coils from. */
export function isCalibration({ width, height }: Region): boolean {
  return Math.min(width, height) >= SMALLEST_CALIBRATION
}

/** Grows a rectangle of measured points from the centre, up to `largest` along each axis. */
export function measuredRegion(
  { size: [width, height], weights }: PlanePattern,
  largest: Size,
): Region {
  const isMeasured = (x: number, y: number): boolean => weights[y * width + x] >= MEASURED
  const region = { left: width >> 1, top: height >> 1, width: 1, height: 1 }
  if (!isMeasured(region.left, region.top)) return { ...region, width: 0, height: 0 }
  const columnFits = (x: number): boolean =>
    region.width < largest[0] &&
    x >= 0 &&
    x < width &&
    range(region.height).every((i) => isMeasured(x, region.top + i))
  const rowFits = (y: number): boolean =>
    region.height < largest[1] &&
    y >= 0 &&
    y < height &&
    range(region.width).every((i) => isMeasured(region.left + i, y))
  for (let area = 0; area < region.width * region.height;) {
    area = region.width * region.height
    if (columnFits(region.left - 1))
      Object.assign(region, { left: region.left - 1, width: region.width + 1 })
    if (rowFits(region.top - 1))
      Object.assign(region, { top: region.top - 1, height: region.height + 1 })
    if (columnFits(region.left + region.width)) region.width++
    if (rowFits(region.top + region.height)) region.height++
  }
  return region
}

/**
 * The Gram matrix of all patches of the kernel's size in the region. Its rows and columns run over
 * [kernel y, kernel x, coil]. Up to a conjugate it is Aᴴ·A, for the calibration matrix A that has
 * one patch in each row, on which both GRAPPA and ESPIRiT rest (Uecker et al., 2014).
 */
export function patchGram(
  coils: readonly ComplexArray[],
  planeWidth: number,
  region: Region,
  [kernelWidth, kernelHeight]: Size,
): Float64Array {
  const across = region.width - kernelWidth + 1,
    down = region.height - kernelHeight + 1
  const rows = range(kernelWidth * kernelHeight).flatMap((tap) =>
    coils.map((coil) => {
      const row = new Float32Array(2 * across * down)
      for (let y = 0; y < down; y++) {
        const at =
          2 *
          ((region.top + Math.floor(tap / kernelWidth) + y) * planeWidth +
            region.left +
            (tap % kernelWidth))
        row.set(coil.subarray(at, at + 2 * across), 2 * across * y)
      }
      return row
    }),
  )
  return gramMatrix(rows)
}
