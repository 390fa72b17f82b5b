import { readFileSync } from 'node:fs'
import type { Locator } from 'playwright-core'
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

/** What a pane shows, as the grey level at the middle of each pixel of an image that it fits. */
export function shownLevels(
  region: Locator,
  width: number,
  height: number,
  pixelAspect = 1,
): Promise<number[]> {
  return region
    .locator('canvas')
    .first()
    .evaluate(
      (canvas: HTMLCanvasElement, [columns, rows, aspect]) => {
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d')!
        copy.drawImage(canvas, 0, 0)
        const { data } = copy.getImageData(0, 0, canvas.width, canvas.height)
        const scale = Math.min(canvas.width / columns / aspect, canvas.height / rows)
        return Array.from({ length: columns * rows }, (_, i) => {
          const x = canvas.width / 2 + ((i % columns) + 0.5 - columns / 2) * scale * aspect
          const y = canvas.height / 2 + (Math.floor(i / columns) + 0.5 - rows / 2) * scale
          return data[4 * (Math.floor(y) * canvas.width + Math.floor(x))]
        })
      },
      [width, height, pixelAspect],
    )
}
