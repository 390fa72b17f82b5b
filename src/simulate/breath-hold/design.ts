import { range } from '../../numerics/statistics.ts'
import type { Vec3 } from '../../scan/scan.ts'

/** A 3D gradient-echo scan of the abdomen. */
export interface Protocol {
  /** Without the readout's oversampling. */
  matrix: Vec3
  coils: number
  echoTimesS: number[]
  fieldT: number
  /** From the middle to the side of the field of view, along x. */
  shimErrorHz: number
  durationS: number
  /** Of tissue with a signal of 1, in a coil with a sensitivity of 1. */
  snr: number
  seed: number
  moves: 'body' | 'organs'
  /** Along z. */
  displacementMm(timeS: number): number
}

export const READOUT_OVERSAMPLING = 2

/** The lowest k of an axis. Philips counts from −⌊N/2⌋ with the opposite sign, so even axes lean up. */
export function firstK(count: number): number {
  return -((count - 1) >> 1)
}

/** The thesis's order: ky in the outer loop, and the corners of ky–kz cut off by an oval shutter. */
export function profileOrder({ matrix: [, height, depth] }: Protocol): [ky: number, kz: number][] {
  const falling = (count: number): number[] => range(count).map((n) => (count >> 1) - n)
  const share = (k: number, count: number): number => Math.abs(k / ((count >> 1) + 1)) ** 3
  return falling(height).flatMap((ky) =>
    falling(depth)
      .filter((kz) => share(ky, height) + share(kz, depth) <= 1)
      .map((kz): [number, number] => [ky, kz]),
  )
}

export function profileTimesS(design: Protocol): number[] {
  const { length } = profileOrder(design)
  return range(length).map((n) => (n * design.durationS) / length)
}
