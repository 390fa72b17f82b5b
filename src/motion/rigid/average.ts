// The least-squares average of aligned centres: one small image for each coil.
import { addScaled, applyWeights, magnitude, type ComplexArray } from '../../numerics/complex.ts'
import { smoothLength } from '../../numerics/fft/radices.ts'
import { designKernel } from '../../numerics/nufft/design.ts'
import { Nufft } from '../../numerics/nufft/nufft.ts'
import type { Points } from '../../numerics/points.ts'
import { boxSmooth } from '../../numerics/smoothing.ts'
import { conjugateGradient, takeSteps } from '../../numerics/solvers/conjugate-gradient.ts'
import { extent } from '../../numerics/statistics.ts'
import { joinReadouts, undoPose, type Centre, type Disc } from './centres.ts'
import type { Pose } from './pose.ts'
import { spectrumMaker, type Spectrum } from './spectrum.ts'

export interface Member {
  centre: Centre
  pose: Pose
  weight: number
}

const KERNEL = { oversampling: 2, width: 4 }
/** Of the brightest part: anything above it is surely the object. */
const BRIGHT_SHARE = 0.3

/** Keeps its plan and its images, so that each update goes on from the last. */
export class Average {
  private readonly nufft: Nufft
  private readonly capacity: number
  private readonly pixelPx: number
  private readonly size: number
  private readonly whole: Float32Array
  private support: Float32Array
  private readonly spectrumOf: (image: ComplexArray) => Spectrum
  private images: ComplexArray[] = []

  /** The object is taken to lie within a circle `fields` fields of view across. */
  constructor(disc: Disc, fields: number, mostSamples: number) {
    const widthPx = fields * disc.fieldPx
    const size = smoothLength(Math.ceil(2 * disc.radius * widthPx) + 4)
    this.capacity = mostSamples
    this.pixelPx = widthPx / size
    this.size = size
    this.support = this.whole = circle(size)
    this.spectrumOf = spectrumMaker(size, widthPx)
    this.nufft = new Nufft(this.points(), [size, size], { kernel: designKernel(KERNEL, 2) })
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
    const sizes = new Float32Array(this.whole.length)
    for (const image of this.images) addScaled(sizes, magnitude(image), 1)
    for (let pass = 0; pass < 2; pass++) boxSmooth(sizes, [this.size, this.size], 1, 1)
    const bright = BRIGHT_SHARE * extent(sizes)[1] || 1
    this.images = []
    this.support = this.whole.map((inside, i) => inside * Math.min(1, sizes[i] / bright))
    return this
  }

  /** Takes `steps` of conjugate gradients, and returns the k-space of each coil. */
  update(members: readonly Member[], steps: number): Spectrum[] {
    const { k, coils } = joinReadouts(members.map(({ centre, pose }) => undoPose(centre, pose)))
    this.nufft.gridder.place(this.points(k.coordinates))
    const weights = this.sampleWeights(members)
    const back = (samples: ComplexArray): ComplexArray =>
      applyWeights(this.nufft.adjoint(applyWeights(samples, weights)), this.support)
    const normal = (image: ComplexArray): ComplexArray =>
      back(this.nufft.forward(applyWeights(image, this.support, new Float32Array(image.length))))
    this.images = coils.map((coil, c) => {
      const known = this.images.at(c)
      const residual = new Float32Array(2 * this.capacity)
      residual.set(coil)
      if (known) addScaled(residual, this.nufft.forward(known), -1)
      const image = known ?? new Float32Array(2 * this.support.length)
      const change = takeSteps(conjugateGradient(normal, back(residual)), steps, () => undefined)
      if (change) addScaled(image, applyWeights(change, this.support), 1)
      return image
    })
    return this.images.map(this.spectrumOf)
  }

  /** In cycles per pixel of the small image. Unused places lie at k = 0, with no weight. */
  private points(k: Float64Array = new Float64Array()): Points {
    const coordinates = new Float64Array(2 * this.capacity)
    for (let i = 0; i < k.length; i++) coordinates[i] = k[i] * this.pixelPx
    return { dimensions: 2, coordinates }
  }

  private sampleWeights(members: readonly Member[]): Float32Array {
    const weights = new Float32Array(this.capacity)
    let at = 0
    for (const { centre, weight } of members)
      for (let i = 0; i < centre.areas.length; i++) weights[at++] = weight * centre.areas[i]
    return weights
  }
}

function circle(size: number): Float32Array {
  const centre = Math.floor(size / 2)
  return new Float32Array(size * size).map((_, i) =>
    Number(((i % size) - centre) ** 2 + (Math.floor(i / size) - centre) ** 2 <= (size / 2) ** 2),
  )
}
