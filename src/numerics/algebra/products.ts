// Products of complex matrices with long rows, such as coils × samples, on the SIMD kernels.
import { typicalScale, type ComplexArray } from '../complex.ts'
import { Workspace } from '../kernels/workspace.ts'

/** Samples taken at a time. Chosen to fit the cache and to keep float32 sums accurate. */
const BLOCK = 512

function forEachBlock(
  space: Workspace,
  rows: readonly ComplexArray[],
  visit: (block: number, start: number, length: number) => void,
): void {
  const block = space.allocate(8 * BLOCK * rows.length)
  const view = space.floats(block, 2 * BLOCK * rows.length)
  for (let start = 0; start < rows[0].length; start += 2 * BLOCK) {
    const length = Math.min(2 * BLOCK, rows[0].length - start)
    if (length < 2 * BLOCK) view.fill(0)
    rows.forEach((row, i) => view.set(row.subarray(start, start + length), 2 * BLOCK * i))
    visit(block, start, length)
  }
}

/**
 * The Gram matrix G[i, j] = Σₙ rows[i][n]·conj(rows[j][n]), complex, with both triangles filled.
 */
export function gramMatrix(rows: readonly ComplexArray[]): Float64Array {
  const n = rows.length
  const space = new Workspace()
  const target = space.allocate(16 * n * n)
  const scale = typicalScale(rows)
  forEachBlock(space, rows, (block, _, length) => {
    space.kernels.rotatePixels(block, 1 / scale, 0, block, BLOCK * n)
    for (let row = 0; row < n; row++)
      space.kernels.gramRow(block, row, BLOCK, length / 2, target + 16 * n * row)
  })
  const gram = space.doubles(target, 2 * n * n).slice()
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const im = scale * scale * gram[2 * (i * n + j) + 1]
      gram[2 * (j * n + i)] = gram[2 * (i * n + j)] *= scale * scale
      gram[2 * (j * n + i) + 1] = -im
      gram[2 * (i * n + j) + 1] = im
    }
  }
  return gram
}

/** Mixes the rows by a complex matrix: result[i] = Σⱼ matrix[i, j]·rows[j]. */
export function mixRows(matrix: Float32Array, rows: readonly ComplexArray[]): ComplexArray[] {
  const results = Array.from(
    { length: matrix.length / (2 * rows.length) },
    () => new Float32Array(rows[0].length),
  )
  const space = new Workspace()
  const factors = space.store(matrix)
  const target = space.allocate(8 * BLOCK * results.length)
  forEachBlock(space, rows, (block, start, length) => {
    space.kernels.multiplyRows(factors, results.length, rows.length, block, target, BLOCK)
    results.forEach((result, i) => result.set(space.floats(target + 8 * BLOCK * i, length), start))
  })
  return results
}
