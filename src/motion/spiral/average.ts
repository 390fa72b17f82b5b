// The least-squares average of aligned centres: one small image for each coil.
import { addScaled, applyWeights, scale, type ComplexArray } from '../../numerics/complex.ts'
import { smoothLength } from '../../numerics/fft/radices.ts'
import { designKernel } from '../../numerics/nufft/design.ts'
import { Nufft } from '../../numerics/nufft/nufft.ts'
import { pointCount, type Points } from '../../numerics/points.ts'
import { boxSmooth } from '../../numerics/smoothing.ts'
import { conjugateGradient, takeSteps } from '../../numerics/solvers/conjugate-gradient.ts'
import { extent } from '../../numerics/statistics.ts'
import { joinReadouts, sizesOf, type Aligned, type Disc } from './centres.ts'
import { spectrumMaker, type Spectrum } from './spectrum.ts'

/** Chosen as a usual Kaiser–Bessel kernel. The images are small, so a 2× grid costs little. */
const KERNEL = { oversampling: 2, width: 4 }
/**
 * Rounding at the disc's rim gives some shots a sample or two more. Chosen so that one plan serves
 * all.
 */
const SPARE_SAMPLES = 4
/**
 * Above this share of the brightest part, a pixel is surely the object. Chosen to lie above
 * aliasing.
 */
const BRIGHT_SHARE = 0.3

/**
 * The image m of each coil that best fits some aligned centres: it minimises Σ w·|F·m − samples|²
 * by conjugate gradients, where w is each sample's area times its shot's share. It keeps its plan
 * and its images, so that each update goes on from the last.
 */
export class Average {
  private readonly pixelPx: number
  private readonly size: number
  private readonly whole: Float32Array
  private support: Float32Array
  private readonly spectrumOf: (image: ComplexArray) => Spectrum
  private images: ComplexArray[] = []
  private plan?: { nufft: Nufft; capacity: number }

  /** The object is taken to lie within a circle `fields` fields of view across. */
  constructor(disc: Disc, fields: number) {
    const widthPx = fields * disc.fieldPx
    const size = smoothLength(Math.ceil(2 * disc.radius * widthPx) + 4)
    this.pixelPx = widthPx / size
    this.size = size
    this.support = this.whole = circle(size)
    this.spectrumOf = spectrumMaker(size, widthPx)
  }

  reset(): this {
    this.images = []
    this.support = this.whole
    return this
  }

  /**
   * Starts afresh, and favours the pixels where the last images show the object. One shot leaves
   * the rim of the field undetermined, which would otherwise spoil k-space between its turns.
   */
  focus(): this {
    const sizes = sizesOf(this.images)
    for (let pass = 0; pass < 2; pass++) boxSmooth(sizes, [this.size, this.size], 1, 1)
    const bright = BRIGHT_SHARE * extent(sizes)[1] || 1
    this.images = []
    this.support = this.whole.map((inside, i) => inside * Math.min(1, sizes[i] / bright))
    return this
  }

  /** Takes `steps` of conjugate gradients. `shares` weights the members. */
  update(members: readonly Aligned[], steps: number, shares?: readonly number[]): this {
    const { k, coils } = joinReadouts(members)
    const { nufft, capacity } = this.planFor(k)
    const weights = sampleWeights(members, capacity, shares)
    const supported = (image: ComplexArray): ComplexArray =>
      applyWeights(image.slice(), this.support)
    const normal = (image: ComplexArray): ComplexArray =>
      supported(nufft.normal(supported(image), weights))
    this.images = coils.map((coil, c) => {
      const known = this.images.at(c)
      const residual = new Float32Array(2 * capacity)
      residual.set(coil)
      if (known) addScaled(residual, nufft.forward(known), -1)
      const image = known ?? new Float32Array(2 * this.support.length)
      const rhs = supported(nufft.adjoint(applyWeights(residual, weights)))
      const change = takeSteps(conjugateGradient(normal, rhs), steps, () => undefined)
      if (change) addScaled(image, supported(change), 1)
      return image
    })
    return this
  }

  /** The k-space of each coil. */
  spectra(): Spectrum[] {
    return this.images.map(this.spectrumOf)
  }

  /** The k-space of the last images' root sum of squares, where the last members sampled it. */
  combined(): ComplexArray {
    const image = new Float32Array(2 * this.whole.length)
    sizesOf(this.images).forEach((size, i) => (image[2 * i] = size))
    return this.plan?.nufft.forward(image) ?? new Float32Array()
  }

  /** A plan serves any k of about its size. The places left over lie at k = 0, with no weight. */
  private planFor(k: Points): { nufft: Nufft; capacity: number } {
    const count = pointCount(k)
    const kept =
      this.plan && count <= this.plan.capacity && 2 * count > this.plan.capacity
        ? this.plan
        : undefined
    const capacity = kept?.capacity ?? count + SPARE_SAMPLES
    const scaled: Points = { dimensions: 2, coordinates: new Float64Array(2 * capacity) }
    for (let i = 0; i < 2 * count; i++) scaled.coordinates[i] = k.coordinates[i] * this.pixelPx
    kept?.nufft.gridder.place(scaled)
    const nufft =
      kept?.nufft ?? new Nufft(scaled, [this.size, this.size], { kernel: designKernel(KERNEL, 2) })
    return (this.plan = { nufft, capacity })
  }
}

function sampleWeights(
  members: readonly Aligned[],
  capacity: number,
  shares?: readonly number[],
): Float32Array {
  const weights = new Float32Array(capacity)
  let at = 0
  members.forEach(({ centre: { areas } }, n) => {
    weights.set(areas, at)
    scale(weights.subarray(at, (at += areas.length)), shares?.[n] ?? 1)
  })
  return weights
}

function circle(size: number): Float32Array {
  const centre = Math.floor(size / 2)
  return new Float32Array(size * size).map((_, i) =>
    Number(((i % size) - centre) ** 2 + (Math.floor(i / size) - centre) ** 2 <= (size / 2) ** 2),
  )
}
