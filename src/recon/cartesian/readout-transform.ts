import { addRotated, applyPhaseRamp, type ComplexArray } from '../../numerics/complex.ts'
import { Fourier } from '../../numerics/fft/fourier.ts'
import type { Files } from '../../scan/files.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import type { LinePlan } from './lines.ts'
import { rowSources, type RowSource } from './row-sources.ts'

type Profiles = Pick<LinePlan, 'profiles' | 'rampsRad'>
/** `rows` is [coil, x], and still lacks `phaseRad`. */
type Visit = (rows: ComplexArray, index: number, phaseRad: number) => void

/** Profiles transformed in one call. Chosen as a small multiple of the kernel's four lanes. */
const BATCH = 16

/** Reads profiles and transforms them along x, which crops the oversampling before anything is stored. */
export class ReadoutTransform {
  readonly width: number
  private readonly scan: CartesianScan
  private readonly files: Files
  private readonly sourceOf: (profile: number) => RowSource
  private last?: { source: RowSource; coils: number; fourier: Fourier }

  constructor(scan: CartesianScan, files: Files, width: number) {
    this.scan = scan
    this.files = files
    this.width = width
    this.sourceOf = rowSources(scan, files, width)
  }

  /** Calls `use` with a view of each transformed profile, not yet times its factor. */
  forEach(plan: Profiles, coil: number, use: (row: ComplexArray, index: number) => void): void {
    this.visit(plan, coil, 1, (row, index, phaseRad) => {
      if (phaseRad !== 0) applyPhaseRamp(row, phaseRad, 0)
      use(row, index)
    })
  }

  /** Adds the profiles of neighbouring coils to `targets`, each of which is [line, x]. */
  addLines(
    plan: Omit<LinePlan, 'lineWeights'>,
    firstCoil: number,
    ...targets: ComplexArray[]
  ): void {
    const { width } = this
    this.visit(plan, firstCoil, targets.length, (rows, i, phaseRad) => {
      const [cos, sin] = [Math.cos(phaseRad), Math.sin(phaseRad)]
      const re = plan.factors[2 * i] * cos - plan.factors[2 * i + 1] * sin
      const im = plan.factors[2 * i] * sin + plan.factors[2 * i + 1] * cos
      for (let n = 0; n < targets.length; n++)
        addRotated(
          targets[n],
          plan.lines[i] * width,
          rows.subarray(2 * width * n, 2 * width * (n + 1)),
          re,
          im,
        )
    })
  }

  private visit(
    { profiles, rampsRad }: Profiles,
    firstCoil: number,
    coils: number,
    use: Visit,
  ): void {
    const phasesRad = new Float64Array(BATCH)
    for (let first = 0, count: number; first < profiles.length; first += count) {
      const source = this.sourceOf(profiles[first])
      const fourier = this.fourierFor(source, coils)
      const input = fourier.input()
      const [stored, transformed] = [2 * source.samples * coils, 2 * this.width * coils]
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
      for (let i = 0; i < count; i++) {
        const rows = output.subarray(i * transformed, (i + 1) * transformed)
        this.checkFinite(rows, profiles[first + i], firstCoil)
        use(rows, first + i, phasesRad[i])
      }
    }
  }

  private fourierFor(source: RowSource, coils: number): Fourier {
    if (this.last?.source !== source || this.last.coils !== coils)
      this.last = { source, coils, fourier: new Fourier([source.transform, BATCH * coils]) }
    return this.last.fourier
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
