// The abdomen's exact k-space, one readout at a time.
import { addRotated, applyPhaseRamp, type ComplexArray } from '../../numerics/complex.ts'
import { product } from '../../numerics/statistics.ts'
import { ABDOMEN, ABDOMEN_FOV_MM, type Part } from './abdomen.ts'
import { firstK, READOUT_OVERSAMPLING, type Protocol } from './design.ts'

/** Parts that move together, or rest together. */
export interface Layer {
  moves: boolean
  /** One readout for each echo, with `MARGIN` more samples at either end. k is in cycles for each field of view. */
  readouts(ky: number, kz: number): ComplexArray[]
}

/** The most that a coil reaches along kx. */
export const MARGIN = 2
/** The main fat peak lies 3.4 ppm below water. */
const FAT_HZ_PER_T = -3.4 * 42.577

/** The layers keep what they work out, and serve every scan that differs only in motion and noise. */
export function layersOf(design: Protocol): Layer[] {
  return (design.moves === 'body' ? [true] : [true, false]).map((moves) => {
    const compute = readoutsOf(
      design,
      ABDOMEN.filter(({ isOrgan }) => design.moves === 'body' || isOrgan === moves),
    )
    const known = new Map<string, ComplexArray[]>()
    const readouts = (ky: number, kz: number): ComplexArray[] => {
      const rows = known.get(`${ky},${kz}`) ?? compute(ky, kz)
      known.set(`${ky},${kz}`, rows)
      return rows
    }
    return { moves, readouts }
  })
}

function readoutsOf(
  { matrix, echoTimesS, fieldT, shimErrorHz }: Protocol,
  parts: readonly Part[],
): Layer['readouts'] {
  const samples = READOUT_OVERSAMPLING * matrix[0]
  const [width, height, depth] = ABDOMEN_FOV_MM
  const stepPerMm = 1 / (READOUT_OVERSAMPLING * width)
  const voxelMm3 = product(ABDOMEN_FOV_MM) / product(matrix)
  // A field that rises along x moves each echo along kx: by whole samples here, so echoes share a row.
  const lags = echoTimesS.map((timeS) => Math.round(2 * READOUT_OVERSAMPLING * shimErrorHz * timeS))
  const longestLag = Math.max(...lags)
  const firstKx = firstK(samples) - MARGIN - longestLag
  const length = samples + 2 * MARGIN
  const row = new Float32Array(2 * (length + longestLag))
  const lagged = lags.map((lag) => row.subarray(2 * (longestLag - lag)).subarray(0, 2 * length))
  return (cyclesY, cyclesZ) => {
    const [ky, kz] = [cyclesY / height, cyclesZ / depth]
    const echoes = echoTimesS.map(() => new Float32Array(2 * length))
    for (const { centreMm, radiiMm, water, fat } of parts) {
      const [a, b, c] = radiiMm
      writeBallSpectrum(row, firstKx, a * stepPerMm, Math.hypot(b * ky, c * kz))
      const [x, y, z] = centreMm.map((mm) => -2 * Math.PI * mm)
      applyPhaseRamp(row, x * firstKx * stepPerMm + y * ky + z * kz, x * stepPerMm)
      const size = (a * b * c) / voxelMm3
      echoTimesS.forEach((timeS, e) => {
        const fatRad = 2 * Math.PI * FAT_HZ_PER_T * fieldT * timeS
        addRotated(
          echoes[e],
          0,
          lagged[e],
          size * (water + fat * Math.cos(fatRad)),
          size * fat * Math.sin(fatRad),
        )
      })
    }
    return echoes
  }
}

/** The transform of the unit ball, at `first`, `first` + 1, … steps along a line that passes `aside` of 0. */
function writeBallSpectrum(row: ComplexArray, first: number, step: number, aside: number): void {
  row.fill(0)
  for (let k = Math.max(-first, first + row.length / 2); k >= 0; k--) {
    const u = 2 * Math.PI * Math.sqrt(k * step * k * step + aside * aside)
    const value = 4 * Math.PI * (u < 1e-3 ? 1 / 3 : (Math.sin(u) - u * Math.cos(u)) / (u * u * u))
    if (-k >= first) row[2 * (-k - first)] = value
    if (2 * (k - first) < row.length) row[2 * (k - first)] = value
  }
}
