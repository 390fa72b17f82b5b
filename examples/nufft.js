// The non-uniform Fourier transform of a spiral, against the sum that defines it.
import assert from 'node:assert/strict'
import { Nufft, uniformSpiral } from 'stillscan'

const [width, height] = [32, 25]
const { k } = uniformSpiral({ matrix: 32, fovMm: 240, interleaves: 4 })
const image = Float32Array.from({ length: 2 * width * height }, (_, i) => Math.sin(i * i))

const exact = new Float64Array(k.coordinates.length)
for (let n = 0; n < exact.length; n += 2) {
  const [kx, ky] = k.coordinates.subarray(n)
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [(i % width) - (width >> 1), Math.floor(i / width) - (height >> 1)]
    const phase = -2 * Math.PI * (kx * x + ky * y)
    exact[n] += image[2 * i] * Math.cos(phase) - image[2 * i + 1] * Math.sin(phase)
    exact[n + 1] += image[2 * i] * Math.sin(phase) + image[2 * i + 1] * Math.cos(phase)
  }
}

for (const tolerance of [1e-2, 1e-3, 1e-5]) {
  const samples = new Nufft(k, [width, height], tolerance).forward(image)
  const error = Math.hypot(...exact.map((value, i) => value - samples[i])) / Math.hypot(...exact)
  console.log(`tolerance ${tolerance}: error ${error.toExponential(1)}`)
  assert.ok(error < tolerance)
}
