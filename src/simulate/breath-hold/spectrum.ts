// The abdomen's exact k-space, one readout at a time.
import { addRotated, applyPhaseRamp, type ComplexArray } from '../../numerics/complex.ts'
import { product } from '../../numerics/statistics.ts'
import { ABDOMEN_FOV_MM, partSpectrum, type Part } from './abdomen.ts'
import { firstK, READOUT_OVERSAMPLING, type Design } from './design.ts'

/** The main fat peak lies 3.4 ppm below water. */
const FAT_HZ_PER_T = -3.4 * 42.577

/**
 * Returns one readout for each echo, with `margin` more samples at either end. ky and kz are in
 * cycles for each field of view.
 */
export function readoutsOf(
  design: Design,
  parts: readonly Part[],
  margin = 0,
): (ky: number, kz: number) => ComplexArray[] {
  const { matrix, echoTimesS, fieldT, shimErrorHz } = design
  const samples = READOUT_OVERSAMPLING * matrix[0]
  const [width, height, depth] = ABDOMEN_FOV_MM
  const stepPerMm = 1 / (READOUT_OVERSAMPLING * width)
  const voxelMm3 = product(ABDOMEN_FOV_MM) / product(matrix)
  // A field that rises along x moves each echo along kx: by whole samples here, so echoes share a row.
  const lags = echoTimesS.map((timeS) => Math.round(2 * READOUT_OVERSAMPLING * shimErrorHz * timeS))
  const longestLag = Math.max(...lags)
  const firstKx = firstK(samples) - margin - longestLag
  const length = samples + 2 * margin
  const row = new Float32Array(2 * (length + longestLag))
  return (cyclesY, cyclesZ) => {
    const [ky, kz] = [cyclesY / height, cyclesZ / depth]
    const echoes = echoTimesS.map(() => new Float32Array(2 * length))
    for (const part of parts) {
      for (let n = 0; 2 * n < row.length; n++) {
        const mirror = -2 * firstKx - n
        row[2 * n] =
          mirror >= 0 && mirror < n
            ? row[2 * mirror]
            : partSpectrum(part, (firstKx + n) * stepPerMm, ky, kz) / voxelMm3
        row[2 * n + 1] = 0
      }
      const [x, y, z] = part.centreMm.map((mm) => -2 * Math.PI * mm)
      applyPhaseRamp(row, x * firstKx * stepPerMm + y * ky + z * kz, x * stepPerMm)
      echoTimesS.forEach((timeS, e) => {
        const fatRad = 2 * Math.PI * FAT_HZ_PER_T * fieldT * timeS
        const lagged = row.subarray(2 * (longestLag - lags[e])).subarray(0, 2 * length)
        addRotated(
          echoes[e],
          0,
          lagged,
          part.water + part.fat * Math.cos(fatRad),
          part.fat * Math.sin(fatRad),
        )
      })
    }
    return echoes
  }
}
