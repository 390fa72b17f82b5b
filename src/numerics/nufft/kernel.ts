import { besselI0, sinc } from '../special.ts'

export type KernelShape = 'kaiser-bessel' | 'triangle' | 'sinc'

/** A gridding kernel. Lengths are in cells of the oversampled grid. */
export interface Kernel {
  shape: KernelShape
  oversampling: number
  width: number
  /** Shapes the Kaiser–Bessel window; the other kernels ignore it. */
  beta: number
  table: 'nearest' | 'linear'
  /** Table entries per cell. */
  tableSize: number
}

/**
 * The kernel C at a distance d up to half its width W. Its peak is 1. With u = 2·|d|/W, the
 * Kaiser–Bessel kernel is I₀(β·√(1 − u²)) / I₀(β) (Jackson et al., 1991), and the triangle is 1 −
 * u.
 */
export function kernelValue(kernel: Kernel, distance: number): number {
  const share = Math.min(1, (2 * Math.abs(distance)) / kernel.width)
  switch (kernel.shape) {
    case 'kaiser-bessel':
      return besselI0(kernel.beta * Math.sqrt(1 - share ** 2)) / besselI0(kernel.beta)
    case 'triangle':
      return 1 - share
    case 'sinc':
      // Passes the unoversampled field of view, under a Hamming window (Farahani, 2004).
      return sinc(distance / kernel.oversampling) * (0.54 + 0.46 * Math.cos(Math.PI * share))
  }
}

/**
 * The kernel's Fourier transform c(x), with x as a share of the oversampled field. Gridding shades
 * the image by it. For a Kaiser–Bessel kernel of width W (Jackson et al., 1991):
 *
 *     c(x) = W·sinh(r) / (r·I₀(β)), with r = √(β² − (π·W·x)²)
 *
 * The triangle's is a squared sinc, and the windowed sinc's is integrated numerically.
 */
export function apodization(kernel: Kernel, position: number): number {
  const { width, beta } = kernel
  if (kernel.shape === 'triangle') return (width / 2) * sinc((width / 2) * position) ** 2
  if (kernel.shape === 'kaiser-bessel') {
    const square = beta ** 2 - (Math.PI * width * position) ** 2
    const root = Math.sqrt(Math.abs(square))
    return (width / besselI0(beta)) * (square > 0 ? Math.sinh(root) / root : sinc(root / Math.PI))
  }
  const steps = 256
  let total = 0
  for (let i = 0; i < steps; i++) {
    const distance = ((i + 0.5) * width) / (2 * steps)
    total += kernelValue(kernel, distance) * Math.cos(2 * Math.PI * distance * position)
  }
  return (total * width) / steps
}

/**
 * Tabulates the kernel from 0 to half its width in `entries` steps, with one spare value to
 * interpolate to.
 */
export function kernelTable(kernel: Kernel): { entries: number; values: Float32Array } {
  const entries = Math.ceil((kernel.tableSize * kernel.width) / 2)
  const values = Float32Array.from({ length: entries + 2 }, (_, i) =>
    kernelValue(kernel, (Math.min(i, entries) * kernel.width) / (2 * entries)),
  )
  return { entries, values }
}
