// The image of the centre of a sample's k-space, as a function of the shift of each profile.
import { Fourier, type AxisStep } from '../../numerics/fft/fourier.ts'
import { centred } from '../../numerics/fft/line-plan.ts'
import { smoothLength } from '../../numerics/fft/radices.ts'
import { Workspace } from '../../numerics/kernels/workspace.ts'
import { range } from '../../numerics/statistics.ts'
import type { CartesianScan, Vec3 } from '../../scan/scan.ts'
import type { HybridSample } from '../trace/autofocus/hybrid-sample.ts'
import { Blur } from './blur.ts'

/**
 * The blur of an image as a function of each profile's shift d, with its exact gradient (Loktyushin
 * et al., 2013). The image is F⁻¹(taper·y·exp(2πi·k·d)), from the centre of k-space. The gradient
 * by all shifts takes one more FFT. Shifts and their slopes are [profile of the view, axis], in
 * pixels.
 */
export class View {
  readonly profiles: Uint32Array
  /** The share of the image's edges that a shift of one pixel disturbs: Σ|k·y|²·k² / Σ|k·y|². */
  readonly leverage: Float64Array
  /** The share of the edges' energy that noise with a power of 1 would make up. */
  readonly noiseOverEdges: number
  readonly voxels: number
  private readonly width: number
  private readonly coils: number
  /** Tapered, as [profile, coil, x]. */
  private readonly values: Float32Array
  private readonly moved: Float32Array
  private readonly lines: Uint32Array
  /** As [profile, ky and kz], and for each step of kx. */
  private readonly radPerPixel: Float64Array
  private readonly xRadPerPixel: Float64Array
  private readonly there: Fourier
  private readonly back: Fourier
  private readonly blur: Blur

  /** Keeps what lies within an ellipsoid of `radii` steps of k, under a cosine taper. */
  constructor(scan: CartesianScan, sample: HybridSample, radii: Vec3) {
    const { coils, isKspace } = sample
    const { ky, kz } = scan.profiles
    const counts = [sample.width, scan.axes[1].period, scan.axes[2].period].map((full, axis) =>
      axis === 0 && !isKspace ? full : Math.min(Math.ceil(full), 2 * Math.ceil(radii[axis]) - 1),
    )
    const [width, height, depth] = counts
    const sizes = counts.map((count, axis) =>
      count === 1 || (axis === 0 && !isKspace) ? count : smoothLength(count),
    )
    const lineOf = (p: number): number => {
      const [y, z] = [ky[p] + (height >> 1), kz[p] + (depth >> 1)]
      return y >= 0 && y < height && z >= 0 && z < depth ? z * height + y : -1
    }
    const squareOf = (p: number): number => (ky[p] / radii[1]) ** 2 + (kz[p] / radii[2]) ** 2
    const rows = range(sample.profiles.length).filter(
      (row) => lineOf(sample.profiles[row]) >= 0 && squareOf(sample.profiles[row]) < 1,
    )
    this.profiles = Uint32Array.from(rows, (row) => sample.profiles[row])
    this.lines = this.profiles.map(lineOf)
    const averages = new Uint16Array(height * depth)
    for (const line of this.lines) averages[line]++
    const kx = range(width).map((x) => (isKspace ? x - (width >> 1) : 0))
    this.xRadPerPixel = Float64Array.from(kx, (k) => (2 * Math.PI * k) / scan.axes[0].pixels)
    this.radPerPixel = new Float64Array(2 * rows.length)
    this.values = new Float32Array(2 * rows.length * coils * width)
    this.moved = new Float32Array(this.values.length)
    this.leverage = new Float64Array(3 * rows.length)
    const firstX = (sample.width >> 1) - (width >> 1)
    const slopes = (k: number, axis: number): number => Math.sin((Math.PI * k) / sizes[axis]) ** 2
    const xSlopes = kx.map((k) => slopes(k, 0))
    let [power, edges, edgesOfNoise] = [0, 0, 0]
    rows.forEach((row, i) => {
      const p = this.profiles[i]
      const yRad = (this.radPerPixel[2 * i] = (2 * Math.PI * ky[p]) / scan.axes[1].period)
      const zRad = (this.radPerPixel[2 * i + 1] = (2 * Math.PI * kz[p]) / scan.axes[2].period)
      const [square, slope] = [squareOf(p), slopes(ky[p], 1) + slopes(kz[p], 2)]
      for (let x = 0; x < width; x++) {
        const radius = Math.min(1, Math.sqrt(square + (kx[x] / radii[0]) ** 2))
        const taper = Math.cos((Math.PI / 2) * radius) / averages[this.lines[i]]
        let own = 0
        for (let coil = 0; coil < coils; coil++) {
          const from = 2 * ((row * coils + coil) * sample.width + firstX + x)
          const to = 2 * ((i * coils + coil) * width + x)
          const re = (this.values[to] = taper * sample.values[from])
          const im = (this.values[to + 1] = taper * sample.values[from + 1])
          own += re * re + im * im
        }
        power += own
        edgesOfNoise += coils * taper * taper * (slope + xSlopes[x])
        edges += own *= slope + xSlopes[x]
        this.leverage[3 * i] += own * this.xRadPerPixel[x] ** 2
        this.leverage[3 * i + 1] += own * yRad * yRad
        this.leverage[3 * i + 2] += own * zRad * zRad
      }
    })
    const [scale, share] = [1 / Math.sqrt(power || 1), 1 / (edges || 1)]
    for (let i = 0; i < this.values.length; i++) this.values[i] *= scale
    for (let i = 0; i < this.leverage.length; i++) this.leverage[i] *= share
    const space = new Workspace()
    const transform = (sign: 1 | -1): Fourier => {
      const [x, y, z] = counts.map((count, axis): AxisStep => {
        if (count === 1 || (axis === 0 && !isKspace)) return count
        const [k, pixels] = [centred(count), centred(sizes[axis])]
        const [from, to] = sign > 0 ? [k, pixels] : [pixels, k]
        return { from, to, period: sizes[axis], sign }
      })
      return new Fourier([x, coils, y, z], { space })
    }
    this.there = transform(1)
    this.back = transform(-1)
    this.blur = new Blur(space, {
      width: sizes[0],
      coils,
      height: sizes[1],
      depth: sizes[2],
      isJoined: isKspace,
    })
    this.noiseOverEdges = edgesOfNoise * share
    this.voxels = this.blur.voxels
    this.width = width
    this.coils = coils
  }

  /** The blur once the shifts are undone. Writes its derivative by each of them to `slopes`. */
  blurAt(shifts: Float64Array, slopes?: Float64Array): number {
    this.gather(shifts)
    const blur = this.blur.of(this.there.run(), slopes && this.back.input())
    if (slopes) this.scatter(this.back.run(), slopes)
    return blur
  }

  private gather(shifts: Float64Array): void {
    const { width, coils, values, moved, lines, radPerPixel, xRadPerPixel } = this
    const kspace = this.there.input().fill(0)
    const length = 2 * width * coils
    const xStepRad = width > 1 ? xRadPerPixel[1] - xRadPerPixel[0] : 0
    for (let i = 0; i < lines.length; i++) {
      const phaseRad =
        xRadPerPixel[0] * shifts[3 * i] +
        radPerPixel[2 * i] * shifts[3 * i + 1] +
        radPerPixel[2 * i + 1] * shifts[3 * i + 2]
      const stepRe = Math.cos(xStepRad * shifts[3 * i]),
        stepIm = Math.sin(xStepRad * shifts[3 * i])
      let re = Math.cos(phaseRad),
        im = Math.sin(phaseRad)
      const toLine = (lines[i] - i) * length
      for (let x = 0; x < width; x++) {
        for (let at = i * length + 2 * x, coil = 0; coil < coils; coil++, at += 2 * width) {
          kspace[at + toLine] += moved[at] = re * values[at] - im * values[at + 1]
          kspace[at + toLine + 1] += moved[at + 1] = re * values[at + 1] + im * values[at]
        }
        const turned = re * stepRe - im * stepIm
        im = re * stepIm + im * stepRe
        re = turned
      }
    }
  }

  /** A sample y that turns by dφ changes the blur by Im(g·y*)·dφ, where g is the blur's slope there. */
  private scatter(kspace: Float32Array, slopes: Float64Array): void {
    const { width, coils, moved, lines, radPerPixel, xRadPerPixel } = this
    const length = 2 * width * coils
    for (let i = 0; i < lines.length; i++) {
      const toLine = (lines[i] - i) * length
      let perRad = 0,
        alongX = 0
      for (let x = 0; x < width; x++) {
        let own = 0
        for (let at = i * length + 2 * x, coil = 0; coil < coils; coil++, at += 2 * width)
          own += kspace[at + toLine + 1] * moved[at] - kspace[at + toLine] * moved[at + 1]
        perRad += own
        alongX += own * xRadPerPixel[x]
      }
      slopes[3 * i] = alongX
      slopes[3 * i + 1] = perRad * radPerPixel[2 * i]
      slopes[3 * i + 2] = perRad * radPerPixel[2 * i + 1]
    }
  }
}
