// The image of the head at rest, by a plain Fourier sum that owes nothing to the reconstruction.
import { range } from '../../numerics/statistics.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { SCALP } from './anatomy.ts'
import { sliceHeightsMm, type HeadDesign } from './design.ts'
import { contains } from './ellipsoids.ts'
import type { Listener } from './receive.ts'
import { centredSteps, gridLine } from './trains.ts'

/**
 * The root sum of squares over coils of (1/N)·Σ s(k)·exp(2πi k·x), as [z, y, x]. The sum runs over
 * the whole grid, or for spokes and blades over the disc that they fill.
 */
export function stillImage(listen: Listener, design: HeadDesign, tick: () => void): Float32Array {
  const { matrix, coils, trajectory } = design
  const [nx, ny, nz] = matrix
  const voxels = nx * ny * nz
  const spectra = range(coils).map(() => new Float32Array(2 * voxels))
  const kxs = centredSteps(nx)
  for (const [y, ky] of centredSteps(ny).entries()) {
    tick()
    for (const [z, kz] of centredSteps(nz).entries()) {
      const samples = listen(gridLine(nx, ky, kz))
      spectra.forEach((spectrum, coil) => {
        const at = 2 * nx * (z * ny + y)
        spectrum.set(samples.subarray(2 * nx * coil, 2 * nx * (coil + 1)), at)
        if (trajectory === 'cartesian') return
        for (const [x, kx] of kxs.entries())
          if (Math.hypot(kx, ky) > nx / 2) spectrum.fill(0, at + 2 * x, at + 2 * x + 2)
      })
    }
  }
  const power = new Float64Array(voxels)
  for (const values of spectra) {
    tick()
    const image = matrix.reduce(sumAlongRows, values)
    for (let i = 0; i < voxels; i++) power[i] += image[2 * i] ** 2 + image[2 * i + 1] ** 2
  }
  return Float32Array.from(power, Math.sqrt)
}

/** Transforms the fastest axis and makes it the slowest, so that three calls restore the order. */
function sumAlongRows(values: Float32Array, size: number): Float32Array<ArrayBuffer> {
  const rows = values.length / (2 * size)
  const result = new Float32Array(values.length)
  const ks = centredSteps(size)
  const cos = new Float64Array(size),
    sin = new Float64Array(size)
  for (let pixel = 0; pixel < size; pixel++) {
    const x = ks[pixel]
    for (let n = 0; n < size; n++) {
      cos[n] = Math.cos((2 * Math.PI * ks[n] * x) / size) / size
      sin[n] = Math.sin((2 * Math.PI * ks[n] * x) / size) / size
    }
    for (let row = 0, from = 0; row < rows; row++) {
      let re = 0,
        im = 0
      for (let n = 0; n < size; n++, from += 2) {
        re += values[from] * cos[n] - values[from + 1] * sin[n]
        im += values[from] * sin[n] + values[from + 1] * cos[n]
      }
      result[2 * (pixel * rows + row)] = re
      result[2 * (pixel * rows + row) + 1] = im
    }
  }
  return result
}

/** 1 at the pixels within the scalp, as [z or slice, y, x]. */
export function insideHead(design: HeadDesign): Uint8Array {
  const { matrix, fovMm } = design
  const [xs, ys, zs] = matrix.map((size, axis) =>
    centredSteps(size).map((i) => (i * fovMm[axis]) / size),
  )
  const heights = sliceHeightsMm(design).flatMap((height) => height ?? zs)
  const inside = new Uint8Array(heights.length * ys.length * xs.length)
  let at = 0
  for (const z of heights)
    for (const y of ys)
      for (const x of xs) inside[at++] = Number(contains(SCALP, [x, y, z] satisfies Vec3))
  return inside
}
