import { gradientEntropy } from '../../../measure/sharpness.ts'
import { applyPhaseRamp, type ComplexArray } from '../../../numerics/complex.ts'
import { Fourier, toImage, toKspace, type AxisStep } from '../../../numerics/fft/fourier.ts'
import { centred } from '../../../numerics/fft/line-plan.ts'
import { mean, product, range } from '../../../numerics/statistics.ts'
import { gridTransforms } from '../../../recon/cartesian/grid.ts'
import { fillFromMirror } from '../../../recon/cartesian/partial-fourier.ts'
import type { CartesianScan, Vec3 } from '../../../scan/scan.ts'
import type { Alignment } from '../../estimate.ts'
import type { HybridSample } from './hybrid-sample.ts'
import type { Probe } from './probe.ts'

/**
 * Measures a Cartesian scan's blur under trial shifts d, as the gradient entropy (McGee et al.,
 * 2000) of F⁻¹(y·exp(2πi·k·d)). Forms the sample's images from the central `size[0]` × `size[1]`
 * lines of (ky, kz). A taper and `zoom` times the pixels along the motion keep the blur from
 * depending on where the pixels fall.
 */
export class CartesianProbe implements Probe {
  readonly profiles: Uint32Array
  readonly pixels: number
  private readonly sample: HybridSample
  private readonly size: readonly [number, number]
  private readonly fourier: Fourier
  private readonly imageShape: Vec3
  /** For each of `profiles`: its row of the sample, its line, its tapered share of that line, and its k. */
  private readonly entries: { row: number; line: number; share: number; cyclesPerFov: number }[]
  private readonly lineTapers: Float32Array
  private readonly image: Float32Array

  constructor(
    scan: CartesianScan,
    sample: HybridSample,
    axis: Alignment['axis'],
    size: readonly [number, number],
    zoom: number,
  ) {
    const [height, depth] = size
    const { ky, kz } = scan.profiles
    const lineOf = (p: number): number => {
      const [y, z] = [ky[p] + (height >> 1), kz[p] + (depth >> 1)]
      return y >= 0 && y < height && z >= 0 && z < depth ? z * height + y : -1
    }
    const rows = range(sample.profiles.length).filter((row) => lineOf(sample.profiles[row]) >= 0)
    this.profiles = Uint32Array.from(rows, (row) => sample.profiles[row])
    const averages = new Uint16Array(height * depth)
    for (const p of this.profiles) averages[lineOf(p)]++
    this.lineTapers = new Float32Array(height * depth).map(
      (_, line) =>
        taper(line % height, height, axis === 1) *
        taper(Math.floor(line / height), depth, axis === 2),
    )
    const { pixels, period } = scan.axes[axis]
    this.entries = rows.map((row) => {
      const [p, line] = [sample.profiles[row], lineOf(sample.profiles[row])]
      return {
        row,
        line,
        share: 1 / averages[line],
        cyclesPerFov: ([0, ky[p], kz[p]][axis] * pixels) / period,
      }
    })
    this.pixels = axis === 0 ? sample.width : (size[axis - 1] * pixels) / period
    this.sample = sample
    this.size = size
    const { width, coils, isKspace } = sample
    const counts: Vec3 = [width, height, depth]
    this.imageShape = [...counts]
    this.imageShape[axis] *= zoom
    const [x, y, z] = counts.map((count, a): AxisStep => {
      const pixels = this.imageShape[a]
      return count === 1 || (a === 0 && !isKspace)
        ? count
        : { from: centred(count), to: centred(pixels), period: pixels, sign: 1 }
    })
    this.fourier = new Fourier([x, coils, y, z])
    this.image = new Float32Array(product(this.imageShape))
  }

  blur(shifts: Float64Array): number {
    this.gather(this.fourier.input(), shifts, this.lineTapers)
    return this.entropyOf(this.fourier.run())
  }

  maskedBlur(weights: Float32Array): number {
    const { width, coils, isKspace } = this.sample
    const shape: Vec3 = [1, ...this.size]
    const [lines, columns] = [this.lineTapers.length, width * coils]
    const kept = new Float32Array(lines)
    this.entries.forEach(({ line, share }, i) => (kept[line] += share * weights[this.profiles[i]]))
    const alongX = new Fourier([isKspace ? toImage(width) : width, coils * lines])
    this.gather(
      alongX.input(),
      new Float64Array(this.profiles.length),
      kept.map((share) => (share > 0 ? 1 / share : 0)),
      weights,
    )
    const hybrid = alongX.run()
    const transforms = gridTransforms(shape)
    for (let column = 0; column < columns; column++) {
      const at = (i: number): number => 2 * ((i >> 1) * columns + column) + (i & 1)
      const plane = new Float32Array(2 * lines).map((_, i) => hybrid[at(i)])
      fillFromMirror('pocs', plane, kept.map(Math.sign), shape, transforms).forEach(
        (value, i) => (hybrid[at(i)] = value * this.lineTapers[i >> 1]),
      )
    }
    new Fourier([isKspace ? toKspace(width) : width, coils * lines]).apply(
      hybrid,
      this.fourier.input(),
    )
    return this.entropyOf(this.fourier.run())
  }

  /** Adds the profiles up into lines of [coil, x], with their shifts undone. */
  private gather(
    target: ComplexArray,
    shifts: Float64Array,
    lineFactors: Float32Array,
    weights?: Float32Array,
  ): void {
    const { values, width, coils, isKspace } = this.sample
    const length = 2 * width * coils
    const ramp = new Float32Array(isKspace ? 2 * width : 0)
    const tapers = ramp.map((_, i) => (i % 2 ? 0 : taper(i >> 1, width, true)))
    target.fill(0)
    for (let i = 0; i < this.entries.length; i++) {
      const { row, line, share, cyclesPerFov } = this.entries[i]
      const factor = share * lineFactors[line] * (weights ? weights[this.profiles[i]] : 1)
      const turnRad = 2 * Math.PI * shifts[i]
      let re = factor * Math.cos(turnRad * cyclesPerFov),
        im = factor * Math.sin(turnRad * cyclesPerFov)
      if (isKspace) {
        ramp.set(tapers)
        applyPhaseRamp(ramp, -turnRad * (width >> 1), turnRad)
      }
      for (let n = 0, from = row * length, to = line * length; n < length; n += 2) {
        if (isKspace) {
          re = factor * ramp[n % ramp.length]
          im = factor * ramp[(n % ramp.length) + 1]
        }
        target[to + n] += re * values[from + n] - im * values[from + n + 1]
        target[to + n + 1] += re * values[from + n + 1] + im * values[from + n]
      }
    }
  }

  /** Of complex images as [z, y, coil, x]. Positions along x that lie apart are judged one by one. */
  private entropyOf(images: ComplexArray): number {
    const { coils, isKspace } = this.sample
    const [width, height, depth] = this.imageShape
    const lines = height * depth
    const [xStep, lineStep] = isKspace ? [1, width] : [lines, 1]
    for (let line = 0; line < lines; line++) {
      for (let x = 0; x < width; x++) {
        let power = 0
        for (
          let coil = 0, at = 2 * (line * coils * width + x);
          coil < coils;
          coil++, at += 2 * width
        )
          power += images[at] * images[at] + images[at + 1] * images[at + 1]
        this.image[x * xStep + line * lineStep] = Math.sqrt(power)
      }
    }
    if (isKspace) return gradientEntropy(this.image, width, height)
    return mean(
      range(width).map((x) =>
        gradientEntropy(this.image.subarray(x * lines, (x + 1) * lines), height, depth),
      ),
    )
  }
}

/** Ringing along the motion would reward a slight blur, so the taper is stronger there. */
function taper(index: number, count: number, isAlongMotion: boolean): number {
  return Math.cos((Math.PI * (index - (count >> 1))) / (count + 1)) ** (isAlongMotion ? 2 : 1)
}
