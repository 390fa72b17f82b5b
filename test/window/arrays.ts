import { readFileSync } from 'node:fs'
import { readNpy } from '../../src/formats/arrays/npy.ts'
import { mean } from '../../src/numerics/statistics.ts'

/** Plane `n` of a real array. */
export function planeIn(path: string, n: number): number[] {
  const { axes, values } = readNpy(path, '', new Uint8Array(readFileSync(path)))
  const size = axes.at(-1)!.length * axes.at(-2)!.length
  return Array.from(values.subarray(n * size, (n + 1) * size))
}

export function correlation(first: number[], second: number[]): number {
  const [a, b] = [first, second].map((values) => {
    const middle = mean(values)
    return values.map((value) => value - middle)
  })
  const inner = (x: number[], y: number[]) => mean(x.map((value, i) => value * y[i]))
  return inner(a, b) / Math.sqrt(inner(a, a) * inner(b, b))
}
