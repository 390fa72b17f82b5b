// The parameters in a Philips .sin: lines of `a b c: key : values`, with indices from 1.
import { readBytes, type ByteSource } from '../../scan/files.ts'
import { damaged } from '../damaged.ts'

export interface SinText {
  name: string
  /** The numbers on the line with these indices. An index of 0 in the file, unused, matches any. */
  numbers(key: string, a?: number, b?: number, c?: number): number[] | undefined
  /** As `numbers`, but throws if there are fewer than `count`. */
  need(key: string, count: number, a?: number, b?: number): number[]
  /** An array that runs on over several lines, whose first index counts its elements. */
  array(key: string, c?: number): number[]
}

const LINE = /^[ \t]*(\d+)[ \t]+(\d+)[ \t]+(\d+):[ \t]*(\w+)[ \t]*:(.*)/
const MOST_SIN_BYTES = 2 ** 26

export function looksLikeSin(head: string): boolean {
  return (head.match(new RegExp(LINE, 'gm'))?.length ?? 0) >= 3
}

/** Only lines of numbers are kept, so names and dates never leave this function. */
export function parseSin(source: ByteSource): SinText {
  const entries = new Map<string, { indices: number[]; values: number[] }[]>()
  for (const line of new TextDecoder()
    .decode(readBytes(source, 0, MOST_SIN_BYTES))
    .split(/[\r\n]+/)) {
    const match = LINE.exec(line)
    const values = match?.[5].trim().split(/\s+/).map(Number)
    if (!match || !values?.every(Number.isFinite)) continue
    if (!entries.has(match[4])) entries.set(match[4], [])
    entries.get(match[4])?.push({ indices: match.slice(1, 4).map(Number), values })
  }
  const linesOf = (key: string, wanted: (number | undefined)[]): number[][] =>
    (entries.get(key) ?? [])
      .filter(({ indices }) =>
        indices.every((index, i) => index === 0 || index === (wanted[i] ?? index)),
      )
      .map(({ values }) => values)
  const numbers: SinText['numbers'] = (key, a, b, c) => linesOf(key, [a, b, c]).at(0)
  return {
    name: source.name,
    numbers,
    need(key, count, a, b) {
      const values = numbers(key, a, b) ?? numbers(key, a)
      if (values && values.length >= count) return values
      throw damaged(source.name, `it lacks ${key}`)
    },
    array: (key, c) => linesOf(key, [undefined, undefined, c]).flat(),
  }
}
