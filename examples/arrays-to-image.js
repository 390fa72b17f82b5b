// Arrays in, an image out: the k-space of two Gaussian blobs, written down from its formula.
import assert from 'node:assert/strict'
import { compare, reconstruct, scanFromArrays } from 'stillscan'

const [width, height] = [64, 48]
const blobs = [
  { x: -12, y: 5, sigma: 4, peak: 1 },
  { x: 15, y: -8, sigma: 2, peak: 2 },
]

// k = 0 and x = 0 are both at index ⌊N/2⌋, and k is in cycles per pixel.
const samples = new Float32Array(2 * width * height)
const object = new Float32Array(width * height)
for (let i = 0; i < object.length; i++) {
  const [column, row] = [(i % width) - width / 2, Math.floor(i / width) - height / 2]
  const [kx, ky] = [column / width, row / height]
  for (const { x, y, sigma, peak } of blobs) {
    const area = 2 * Math.PI * sigma ** 2
    const size = peak * area * Math.exp(-Math.PI * area * (kx ** 2 + ky ** 2))
    const phase = -2 * Math.PI * (kx * x + ky * y)
    samples[2 * i] += size * Math.cos(phase)
    samples[2 * i + 1] += size * Math.sin(phase)
    object[i] += peak * Math.exp(-((column - x) ** 2 + (row - y) ** 2) / (2 * sigma ** 2))
  }
}

const scan = scanFromArrays({ samples, shape: [height, width], axes: ['y', 'x'] })
const image = await reconstruct(scan)
await image.save('blobs.png')

const { nrmse } = compare(image, object)
console.log(`${image.shape.join('×')}, NRMSE ${nrmse.toExponential(1)}`)
assert.ok(nrmse < 1e-4)
