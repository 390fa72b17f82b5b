import { expect, it } from 'vitest'
import { Blur, type BlurShape } from '../../src/motion/shift/blur.ts'
import { Workspace } from '../../src/numerics/kernels/workspace.ts'
import { mean, range, sum } from '../../src/numerics/statistics.ts'
import { randomComplex } from '../numerics/direct-sums.ts'

function plainBlur(
  images: ArrayLike<number>,
  { width, coils, height, depth, isJoined }: BlurShape,
) {
  const at = (x: number, y: number, z: number, n: number) =>
    images[
      2 * ((((z % depth) * height + (y % height)) * coils + (n >> 1)) * width + (x % width)) +
        (n & 1)
    ]
  const squares = range(width * height * depth).map((i) => {
    const [x, y, z] = [i % width, Math.floor(i / width) % height, Math.floor(i / width / height)]
    return sum(
      range(2 * coils).flatMap((n) =>
        [at(x + Number(isJoined), y, z, n), at(x, y + 1, z, n), at(x, y, z + 1, n)].map(
          (next) => (next - at(x, y, z, n)) ** 2,
        ),
      ),
    )
  })
  const usual = mean(squares)
  return Math.log(mean(squares.map((square) => (square / usual + 0.01) ** 0.25)))
}

it.each([
  { width: 4, coils: 2, height: 3, depth: 2, isJoined: true },
  { width: 5, coils: 1, height: 4, depth: 1, isJoined: true },
  { width: 3, coils: 3, height: 2, depth: 3, isJoined: false },
  { width: 1, coils: 2, height: 3, depth: 3, isJoined: false },
  { width: 1, coils: 2, height: 3, depth: 2, isJoined: true },
])('the blur and its gradient are those of a plain sum: %j', (shape) => {
  const values = randomComplex(shape.width * shape.coils * shape.height * shape.depth, 1)
  const space = new Workspace()
  const blur = new Blur(space, shape)
  const [images, slopes] = [space.store(values), space.store(values)].map((address) =>
    space.floats(address, values.length),
  )
  expect(blur.of(images, slopes)).toBeCloseTo(plainBlur(values, shape), 6)
  values.forEach((value, i) => {
    const [up, down] = [1e-5, -1e-5].map((step) =>
      plainBlur([...values].with(i, value + step), shape),
    )
    expect(slopes[i]).toBeCloseTo((up - down) / 2e-5, 5)
  })
})
