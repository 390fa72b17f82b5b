import { addScaled, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import { Workspace } from '../../numerics/kernels/workspace.ts'
import type { Files } from '../../scan/files.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import type { LinePlan } from './lines.ts'
import { rowSources, type RowSource } from './row-sources.ts'

type Profiles = Pick<LinePlan, 'profiles' | 'rampsRad'> & Partial<Pick<LinePlan, 'factors'>>
/** `rows` is a view, as [coil, x]. */
type Visit = (rows: ComplexArray, index: number) => void

/** Profiles transformed in one call. Chosen as a small multiple of the kernel's four lanes. */
const BATCH = 16

/** Reads profiles and transforms them along x, which crops the oversampling before anything is stored. */
export class ReadoutTransform {
  readonly width: number
  private readonly scan: CartesianScan
  private readonly files: Files
  private readonly sourceOf: (profile: number) => RowSource
  private readonly space = new Workspace()
  private readonly fouriers = new Map<RowSource, Fourier[]>()

  constructor(scan: CartesianScan, files: Files, width: number) {
    this.scan = scan
    this.files = files
    this.width = width
    this.sourceOf = rowSources(scan, files, width)
  }

  /** Calls `use` with a view of each transformed profile, not yet times its factor. */
  forEach({ profiles, rampsRad }: Profiles, coil: number, use: Visit): void {
    this.visit({ profiles, rampsRad }, coil, 1, use)
  }

  /** Fills `targets`, each of which is [line, x], with the profiles of neighbouring coils. */
  writeLines(
    plan: Omit<LinePlan, 'lineWeights'>,
    firstCoil: number,
    ...targets: ComplexArray[]
  ): void {
    const length = 2 * this.width
    const isWritten = new Uint8Array(targets[0].length / length)
    this.visit(plan, firstCoil, targets.length, (rows, i) => {
      const line = plan.lines[i]
      for (let n = 0; n < targets.length; n++) {
        const row = rows.subarray(n * length, (n + 1) * length)
        if (isWritten[line])
          addScaled(targets[n].subarray(line * length, (line + 1) * length), row, 1)
        else targets[n].set(row, line * length)
      }
      isWritten[line] = 1
    })
    isWritten.forEach((written, line) => {
      if (!written) for (const target of targets) target.fill(0, line * length, (line + 1) * length)
    })
  }

  private visit(
    { profiles, rampsRad, factors }: Profiles,
    firstCoil: number,
    coils: number,
    use: Visit,
  ): void {
    const { space, width } = this
    const phasesRad = new Float64Array(BATCH)
    const turned = space.buffer('turned', 8 * width * coils)
    for (let first = 0, count: number; first < profiles.length; first += count) {
      const source = this.sourceOf(profiles[first])
      const fourier = this.fourierFor(source, coils)
      const input = fourier.input()
      const [stored, transformed] = [2 * source.samples * coils, 2 * width * coils]
      for (count = 0; count < BATCH && first + count < profiles.length; count++) {
        const i = first + count
        if (this.sourceOf(profiles[i]) !== source) break
        phasesRad[count] = source.read(
          profiles[i],
          firstCoil,
          rampsRad[i],
          input.subarray(count * stored, (count + 1) * stored),
        )
      }
      const output = fourier.run()
      const rows = space.floats(turned, transformed)
      for (let i = 0; i < count; i++) {
        const [re, im] = [factors?.[2 * (first + i)] ?? 1, factors?.[2 * (first + i) + 1] ?? 0]
        const [cos, sin] = [Math.cos(phasesRad[i]), Math.sin(phasesRad[i])]
        const from = output.byteOffset + 4 * i * transformed
        space.kernels.rotatePixels(
          from,
          re * cos - im * sin,
          re * sin + im * cos,
          turned,
          width * coils,
        )
        this.checkFinite(rows, profiles[first + i], firstCoil)
        use(rows, first + i)
      }
    }
  }

  private fourierFor(source: RowSource, coils: number): Fourier {
    const byCoils = this.fouriers.get(source) ?? []
    this.fouriers.set(source, byCoils)
    const { space, width } = this
    const address = space.buffer('rows', 8 * BATCH * coils * Math.max(source.samples, width))
    return (byCoils[coils] ??= new Fourier([source.transform, BATCH * coils], { space, address }))
  }

  /** One bad sample spoils every pixel of its row. The ordinary reader then says where it lies. */
  private checkFinite(rows: ComplexArray, profile: number, firstCoil: number): void {
    for (let n = 0; 2 * this.width * n < rows.length; n++)
      if (!Number.isFinite(rows[2 * this.width * n]))
        sampleReader(this.scan, this.files)(
          profile,
          firstCoil + n,
          new Float32Array(2 * this.scan.samples),
        )
  }
}
