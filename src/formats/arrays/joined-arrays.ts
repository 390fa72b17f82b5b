// Arrays that were saved in pieces: real and imaginary parts, kx and ky, or one cell for each coil.
import { longAxes, leafName, type NamedArray } from './named-array.ts'
import { interleave } from './numbers.ts'

const REAL_PART = /(^|[._/])(re|real|r)$|Re(al)?$|^re(al)?(?=_)/
const INDEX = /\{\d+\}|\(\d+\)/

export function joinPieces(arrays: NamedArray[]): NamedArray[] {
  return joinComponents(stackCells(joinParts(arrays)))
}

function sameLayout(a: NamedArray, b: NamedArray): boolean {
  return a.complex === b.complex && JSON.stringify(a.axes) === JSON.stringify(b.axes)
}

function joinParts(arrays: NamedArray[]): NamedArray[] {
  const used = new Set<NamedArray>()
  const joined = arrays.map((re) => {
    if (re.complex || !REAL_PART.test(re.name)) return re
    const names = ['i', 'im', 'imag', 'imaginary'].map((word) =>
      re.name.replace(REAL_PART, (_, before = '') => before + word).toLowerCase(),
    )
    const im = arrays.find(
      (other) => names.includes(other.name.toLowerCase()) && sameLayout(re, other),
    )
    if (!im) return re
    used.add(im)
    const name = re.name.replace(REAL_PART, '').replace(/^_/, '') || 'data'
    return { ...re, name, complex: true, values: interleave(re.values, im.values) }
  })
  return joined.filter((array) => !used.has(array))
}

/** The pieces along a new axis, which is shown last or first. */
function stack(name: string, pieces: NamedArray[], isLast: boolean): NamedArray {
  const [{ axes, values: first, complex, readoutFirst }] = pieces
  const values = new Float64Array(first.length * pieces.length)
  pieces.forEach((piece, i) => values.set(piece.values, i * first.length))
  const added = { length: pieces.length, stride: first.length / (complex ? 2 : 1) }
  return { name, axes: isLast ? [...axes, added] : [added, ...axes], readoutFirst, complex, values }
}

/** `c{1}`, `c{2}`… or `s(1).k`, `s(2).k`… of one shape become `c` or `s.k`. */
function stackCells(arrays: NamedArray[]): NamedArray[] {
  const groups = Map.groupBy(arrays, ({ name }) => name.replace(INDEX, ''))
  return [...groups].flatMap(([name, pieces]) => {
    if (pieces.length === 1) return [{ ...pieces[0], name }]
    return pieces.every((piece) => sameLayout(piece, pieces[0]))
      ? [stack(name, pieces, true)]
      : pieces
  })
}

/** The kx and ky of a Cartesian grid's two axes only rise, and are no trajectory. */
function joinComponents(arrays: NamedArray[]): NamedArray[] {
  const parts = ['x', 'y', 'z'].flatMap(
    (axis) =>
      arrays.find(
        (array) => !array.complex && new RegExp(`^(k|k?traj)_?${axis}$`).test(leafName(array)),
      ) ?? [],
  )
  const rises = ({ values }: NamedArray): boolean =>
    values.every((value, i) => i === 0 || value > values[i - 1])
  if (parts.length < 2 || !parts.every((part) => sameLayout(part, parts[0])) || parts.every(rises))
    return arrays
  return [
    stack('kxy', parts, !parts[0].readoutFirst),
    ...arrays.filter((array) => !parts.includes(array)),
  ]
}

/** A real array whose first or last axis has length 2, as PyTorch keeps complex numbers. */
export function pairsAsComplex(array: NamedArray): NamedArray | undefined {
  const axes = longAxes(array)
  const pair = [axes[0], axes[axes.length - 1]].find((axis) => axis?.length === 2)
  if (array.complex || axes.length < 2 || !pair) return undefined
  const half = array.values.length / 2
  const others = array.axes.filter((axis) => axis !== pair)
  if (pair.stride === 1)
    return {
      ...array,
      complex: true,
      axes: others.map(({ length, stride }) => ({ length, stride: stride / 2 })),
    }
  if (pair.stride !== half) return undefined
  return {
    ...array,
    complex: true,
    axes: others,
    values: interleave(array.values.subarray(0, half), array.values.subarray(half)),
  }
}
