// An object of Gaussian blobs in the patient's frame, with its exact k-space.
import type { Vec3 } from '../../src/scan/scan.ts'

export const dot = (a: number[], b: number[]) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
export const along = (from: number[], ...steps: [number[], number][]) =>
  steps.reduce((at, [to, by]) => at.map((value, i) => value + by * to[i]), from) as Vec3

const WIDTH_MM = 7
/** No turn or mirror maps these onto themselves. */
const BLOBS = [
  { at: [3, -2, 1], height: 1 },
  { at: [19, 6, -7], height: 0.7 },
  { at: [-8, 17, 9], height: 0.5 },
  { at: [-6, -14, 16], height: 0.3 },
]

export function objectAt(positionMm: number[]) {
  return BLOBS.reduce((total, { at, height }) => {
    const d = along(positionMm, [at, -1])
    return total + height * Math.exp(-dot(d, d) / (2 * WIDTH_MM ** 2))
  }, 0)
}

/**
 * Σ object·exp(−2πi·k·(r − centre)), with k in 1/mm: over the volume, or with a normal over the plane
 * through the centre.
 */
export function signalAt(k: number[], centreMm: number[], normal = [0, 0, 0]): [number, number] {
  let [re, im] = [0, 0]
  for (const { at, height } of BLOBS) {
    const d = along(at, [centreMm, -1])
    const size =
      height *
      Math.exp(
        -2 * (Math.PI * WIDTH_MM) ** 2 * dot(k, k) - dot(d, normal) ** 2 / (2 * WIDTH_MM ** 2),
      )
    re += size * Math.cos(2 * Math.PI * dot(k, d))
    im -= size * Math.sin(2 * Math.PI * dot(k, d))
  }
  return [re, im]
}

/** Each coil sees the whole object, with a gain and a phase of its own. */
export function inCoil([re, im]: number[], coil: number): [number, number] {
  const [cos, sin] = [Math.cos(coil), Math.sin(coil)].map((value) => value / (1 + coil))
  return [re * cos - im * sin, re * sin + im * cos]
}
