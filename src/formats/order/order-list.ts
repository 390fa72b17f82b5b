// A file that lists the lines of k-space in the order taken.
import { range } from '../../numerics/statistics.ts'
import { fileName, readBytes, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import { ask } from '../../scan/remedy.ts'
import { identify, isArrayFormat } from '../identify.ts'
import { ORDERS, type OrderList } from '../read-options.ts'
import { decodeText } from '../traces/decode-text.ts'
import { COMMENT, filledLines } from '../traces/text-table.ts'

const LAYOUT =
  'List whole numbers in the order taken: line indices, or for 3D a ky,kz pair in each row.'

export async function readOrderList(path: string, files: Files): Promise<OrderList> {
  if (!files.exists(path))
    throw new InputError(
      `--order ${path} names neither an order nor a file.`,
      `Give ${ORDERS.join(', ')} or a file that lists the lines.`,
      ask('order'),
    )
  const source = files.open(path)
  const format = identify(source)
  checkBytes(source.name, source.size)
  const columns = isArrayFormat(format)
    ? await arrayColumns(path, files)
    : textColumns(format ? '' : decodeText(readBytes(source)))
  if (columns.length === 0 || !columns.every((column) => column.every(Number.isSafeInteger)))
    throw new InputError(`${source.name} is not a list of lines.`, LAYOUT, ask('order'))
  return { name: fileName(path), columns }
}

function textColumns(text: string): number[][] {
  const cells = filledLines(text)
    .filter(({ content }) => !COMMENT.test(content))
    .map(({ content }) => content.split(/[\s,;"[\]]+/).filter(Boolean))
  const first = cells.findIndex((row) => Number.isFinite(Number(row[0])))
  if (first < 0) return []
  const rows = cells.slice(first).map((row) => row.map(Number))
  if (rows.length === 1 || rows.some(({ length }) => length !== rows[0].length))
    return [rows.flat()]
  const columns = rows[0].map((_, i) => rows.map((row) => row[i]))
  return cells[first - 1]?.join().toLowerCase() === 'kz,ky' ? columns.reverse() : columns
}

async function arrayColumns(path: string, files: Files): Promise<number[][]> {
  const { readArrayFile, listArrays } = await import('../arrays/array-file.ts')
  const { leafName } = await import('../arrays/named-array.ts')
  const { name, arrays } = await readArrayFile(path, files)
  const lists = arrays.filter(({ complex, values }) => !complex && values.length > 1)
  const named = (wanted: string): typeof lists => lists.filter((list) => leafName(list) === wanted)
  const pair = [...named('ky'), ...named('kz')]
  if (pair.length === 2 && pair[0].values.length === pair[1].values.length)
    return pair.map(({ values }) => Array.from(values))
  const list = lists.length === 1 ? lists[0] : named('order').at(0)
  const [down, across = { length: 1, stride: 0 }, ...more] =
    list?.axes.filter(({ length }) => length > 1) ?? []
  if (!list || more.length > 0)
    throw new InputError(
      `${name} holds no one list of lines, but ${listArrays(arrays)}.`,
      `${LAYOUT} Among several arrays, name it order.`,
      ask('order'),
    )
  return range(across.length).map((column) =>
    range(down.length).map((row) => list.values[row * down.stride + column * across.stride]),
  )
}
