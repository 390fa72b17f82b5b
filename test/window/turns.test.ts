import fc from 'fast-check'
import { expect, it } from 'vitest'
import { flipped, rotated, turnedOrientation, type Turn } from '../../src/export/view.ts'
import { orientPlane, type Orientation } from '../../src/scan/orientation.ts'

type Picture = (number | string)[][]
const PLANE = { width: 3, height: 3, values: Float32Array.from({ length: 9 }, (_, i) => i) }

/** The picture within a frame that holds its letters. */
function framed(orientation: Orientation): Picture {
  const { values } = orientPlane(PLANE, orientation)
  const { left, right, top, bottom } = orientation.letters!
  const row = (n: number) => [...values.subarray(3 * n, 3 * n + 3)]
  return [
    ['', '', top, '', ''],
    ['', ...row(0), ''],
    [left, ...row(1), right],
    ['', ...row(2), ''],
    ['', '', bottom, '', ''],
  ]
}

const MOVES = {
  rotate: (picture: Picture) => picture.map((_, x) => picture.map((row) => row[x]).reverse()),
  across: (picture: Picture) => picture.map((row) => row.toReversed()),
  down: (picture: Picture) => picture.toReversed(),
}

it('turns and flips the picture on the screen, with its letters', () => {
  const start = fc.record({
    transpose: fc.boolean(),
    flipAcross: fc.boolean(),
    flipDown: fc.boolean(),
  })
  const moves = fc.array(fc.constantFrom('rotate', 'across', 'down'))
  const check = fc.property(start, moves, (flips, names) => {
    const orientation = { ...flips, letters: { left: 'R', right: 'L', top: 'A', bottom: 'P' } }
    const turn = names.reduce(
      (now, name) => (name === 'rotate' ? rotated(now) : flipped(now, name)),
      {} as Turn,
    )
    const expected = names.reduce((picture, name) => MOVES[name](picture), framed(orientation))
    expect(framed(turnedOrientation(orientation, turn))).toEqual(expected)
  })
  fc.assert(check, { seed: 1 })
})
