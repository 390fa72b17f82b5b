import { apodization, type Kernel } from './kernel.ts'

/** What a user may fix about the kernel. The tolerance decides the rest. */
export type KernelChoice = Partial<Kernel> & { tolerance?: number }

/** The relative error allowed by default. Chosen to lie below the noise of a usual scan. */
export const DEFAULT_TOLERANCE = 1e-3
/**
 * The widest kernel that is tried, in cells. Chosen as a bound on the cost, which grows as widthᵈ.
 */
const WIDEST = 16
/** The most table entries per cell. Chosen to keep the table to a few megabytes. */
const LARGEST_TABLE = 2 ** 17
/** The relative rounding error of a float32: 2⁻²⁴. */
const FLOAT32_ROUNDING = 6e-8

/** Beatty, Nishimura and Pauly (2005), equation 5. */
function beattyBeta(width: number, oversampling: number): number {
  return (
    Math.PI * Math.sqrt(Math.max(0, ((width / oversampling) * (oversampling - 0.5)) ** 2 - 0.8))
  )
}

/**
 * Fills in what the user left open about a gridding kernel. A Kaiser–Bessel kernel gets the least
 * width W whose `expectedError` meets the tolerance, or failing that the last width that still
 * helps. For oversampling α, its shape is that of Beatty, Nishimura and Pauly (2005):
 *
 *     β = π·√((W/α)²·(α − ½)² − 0.8)
 */
export function designKernel(choice: KernelChoice, dimensions: number): Kernel {
  const {
    shape = 'kaiser-bessel',
    oversampling = 2,
    table = 'linear',
    tolerance = DEFAULT_TOLERANCE,
  } = choice
  // The table gets a small share of the tolerance, since a finer one costs next to nothing.
  const allowed = tolerance / (8 * Math.sqrt(dimensions))
  const perPixel = table === 'nearest' ? 0.91 / allowed : 4 * Math.sqrt(0.37 / allowed)
  const tableSize = choice.tableSize ?? Math.min(LARGEST_TABLE, Math.ceil(perPixel / oversampling))
  const withWidth = (width: number): Kernel => ({
    shape,
    oversampling,
    width,
    beta: choice.beta ?? beattyBeta(width, oversampling),
    table,
    tableSize,
  })
  if (choice.width !== undefined) return withWidth(choice.width)
  if (shape === 'triangle') return withWidth(2 * oversampling)
  if (shape === 'sinc') return withWidth(5 * oversampling)
  let best = withWidth(3)
  for (let width = 4; width <= WIDEST && expectedError(best, dimensions) > tolerance; width++) {
    const wider = withWidth(width)
    if (expectedError(wider, dimensions) < 0.9 * expectedError(best, dimensions)) best = wider
  }
  return best
}

/**
 * The relative error to expect for a point at the worst place in the field of view: what aliases
 * onto it, what the table adds, and float32 rounding as deapodization amplifies it. With c the
 * kernel's transform, and S table entries per cell at oversampling α (Beatty, Nishimura and Pauly,
 * 2005):
 *
 *     aliasing = √(Σ c(x + p)² over p ≠ 0) / |c(x)|
 *     table    = 0.91/(α·S) for the nearest entry, or 0.37/(α·S)² with linear interpolation
 */
export function expectedError(kernel: Kernel, dimensions: number): number {
  const steps = 24
  let aliasing = 0,
    amplification = 0
  for (let step = 0; step <= steps; step++) {
    const position = step / steps / (2 * kernel.oversampling)
    const wanted = Math.abs(apodization(kernel, position))
    let folded = 0
    for (let copy = 1; copy <= 12; copy++) {
      folded +=
        apodization(kernel, position + copy) ** 2 + apodization(kernel, position - copy) ** 2
    }
    aliasing = Math.max(aliasing, Math.sqrt(folded) / wanted)
    amplification += (apodization(kernel, 0) / wanted) ** 2 / (steps + 1)
  }
  const perPixel = kernel.oversampling * kernel.tableSize
  const table = kernel.table === 'nearest' ? 0.91 / perPixel : 0.37 / perPixel ** 2
  const rounding = FLOAT32_ROUNDING * amplification ** (dimensions / 2)
  return Math.hypot(Math.sqrt(dimensions) * Math.hypot(aliasing, table), rounding)
}
