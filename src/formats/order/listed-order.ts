// Which line each number of a list stands for.
import { InputError } from '../../scan/input-error.ts'
import { counted, note, type Note } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import type { OrderList } from '../read-options.ts'

/** One line of one slice and frame. */
export interface Line {
  /** One for each echo. */
  profiles: number[]
  /** As an array counts it: kz·Ny + ky from 0, or the readout's place in a non-Cartesian scan. */
  index: number
  isSkipped: boolean
}

/** The listed lines of each image, in the list's order. A skipped line counts only where it is listed. */
export function inListedOrder(
  scan: Scan,
  images: Line[][],
  list: OrderList,
  shotLength: number | undefined,
  notes: Note[],
): Line[][] {
  const { name } = list
  const [fromZero, fromOne] = [0, 1].map((base) => {
    const indices = flatIndices(scan, list, shotLength, base)
    return images.map((lines) => pick(lines, indices))
  })
  const fault = fromZero.find((picked) => typeof picked === 'string')
  if (!fault) return fromZero.filter((picked) => typeof picked !== 'string')
  if (fromOne.every((picked) => typeof picked !== 'string')) {
    notes.push(note('order-from-one', `The lines in ${name} are counted from 1, as MATLAB does.`))
    return fromOne
  }
  const acquired = images[0].filter(({ isSkipped }) => !isSkipped).length
  throw new InputError(
    `${name} does not fit ${scan.name}: ${fault}.`,
    `List each of the ${counted(acquired, 'acquired line')} of one slice once, counted from 0.`,
    ask('order'),
  )
}

/** A matrix is read shot by shot: along its rows, unless only its columns have a shot's length. */
function flatIndices(
  scan: Scan,
  { columns }: OrderList,
  shotLength: number | undefined,
  base: number,
): number[] {
  const rows = columns[0].map((_, row) => columns.map((column) => column[row]))
  const isByColumn = rows.length === shotLength && columns.length !== shotLength
  const flat = (isByColumn ? columns : rows).flat()
  if (scan.kind !== 'cartesian') return flat.map((index) => index - base)
  const [, y, z] = scan.axes
  const isSigned = flat.some((value) => value < 0)
  const [firstY, firstZ] = isSigned ? [y.first, z.first] : [base, base]
  const pairs = z.count > 1 && [rows, columns].find(([{ length }]) => length === 2)
  if (!pairs) return flat.map((index) => index - firstY)
  return pairs.map(([ky, kz]) =>
    ky >= firstY && ky < firstY + y.count ? ky - firstY + (kz - firstZ) * y.count : NaN,
  )
}

/** The lines, or else what is wrong with the list. */
function pick(lines: Line[], indices: number[]): Line[] | string {
  const waiting = Map.groupBy(lines, ({ index }) => index)
  const picked: Line[] = []
  for (const [place, index] of indices.entries()) {
    const line = waiting.get(index)?.shift()
    if (!line)
      return `its entry ${place} names ${waiting.has(index) ? 'a line for the second time' : 'a line that the scan lacks'}`
    picked.push(line)
  }
  const left = [...waiting.values()].flat().filter(({ isSkipped }) => !isSkipped)
  return left.length === 0
    ? picked
    : `it leaves out ${counted(left.length, 'line')}, of which the first is ${left[0].index}`
}
