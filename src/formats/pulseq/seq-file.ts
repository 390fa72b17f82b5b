// The sections of a Pulseq file (Layton et al., 2017), as rows of words.
import { readBytes, type ByteSource } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { byteSize } from '../../scan/notes.ts'
import { damaged } from '../damaged.ts'
import { refuseKnownOthers } from '../other-files.ts'

export interface SeqFile {
  name: string
  /** 4 for version 1.4. */
  minor: number
  definition(name: string): number[]
  /** The lines of a section such as BLOCKS, or of an extension such as LABELSET. */
  lines(section: string): string[]
  /** The numbers of the row with this id, without the id, and then its words. */
  row(section: string, id: number): { numbers: number[]; words: string[] } | undefined
  /** The names of the extensions, by the number that this file gives them. */
  extensions: Map<number, string>
  shape(id: number): Float64Array
}

const LONGEST_FILE = 2 ** 28
/** Of all shapes together, once they are unpacked. */
const MOST_SHAPE_SAMPLES = 2 ** 25

export function wordsOf(line: string): string[] {
  return line.split(/\s+/)
}

export function readSeqFile(source: ByteSource): SeqFile {
  const { name } = source
  refuseKnownOthers(source)
  if (source.size > LONGEST_FILE)
    throw new InputError(
      `${name} is ${byteSize(source.size)}, and the limit for a sequence is ${byteSize(LONGEST_FILE)}.`,
      'Check the file.',
    )
  const sections = new Map<string, string[]>()
  const extensions = new Map<number, string>()
  let current: string[] = []
  for (const raw of new TextDecoder().decode(readBytes(source)).split('\n')) {
    const line = raw.trim()
    const [, title, extension, type] = /^(?:\[(\w+)]|extension\s+(\w+)\s+(\d+))/.exec(line) ?? []
    if (extension) extensions.set(Number(type), extension)
    if (title || extension) sections.set(title || extension, (current = []))
    else if (line && !line.startsWith('#')) current.push(line)
  }
  const lines = (section: string): string[] => sections.get(section) ?? []
  const named = (section: string, key: string): number[] =>
    (
      lines(section)
        .map(wordsOf)
        .find(([first]) => first === key) ?? []
    )
      .slice(1)
      .map(Number)
  const [[major], [minor]] = [named('VERSION', 'major'), named('VERSION', 'minor')]
  if (lines('BLOCKS').length === 0) throw damaged(name, 'it lists no blocks of a Pulseq sequence')
  if (major !== 1 || !(minor >= 2 && minor <= 5))
    throw new InputError(
      `${name} is not in a version of Pulseq that Stillscan reads, which are 1.2 to 1.5.`,
      'Write it again with one of those.',
    )
  return {
    name,
    minor,
    lines,
    extensions,
    definition: (key) => named('DEFINITIONS', key),
    row: rowFinder(lines),
    shape: shapeFinder(name, lines('SHAPES'), minor),
  }
}

function rowFinder(lines: SeqFile['lines']): SeqFile['row'] {
  const tables = new Map<string, Map<number, string>>()
  return (section, id) => {
    const table =
      tables.get(section) ?? new Map(lines(section).map((line) => [parseInt(line), line]))
    tables.set(section, table)
    const line = table.get(id)
    if (line === undefined) return undefined
    const words = wordsOf(line).slice(1)
    return { words, numbers: words.map(Number) }
  }
}

function shapeFinder(name: string, lines: string[], minor: number): SeqFile['shape'] {
  const stored = new Map<number, { count: number; numbers: number[] }>()
  let current = { count: 0, numbers: [] as number[] }
  for (const line of lines) {
    if (line.startsWith('shape_id'))
      stored.set(Number(wordsOf(line)[1]), (current = { count: 0, numbers: [] }))
    else if (line.startsWith('num_samples')) current.count = Number(wordsOf(line)[1])
    else current.numbers.push(Number(line))
  }
  const shapes = new Map<number, Float64Array>()
  let total = 0
  return (id) => {
    const known = shapes.get(id)
    if (known) return known
    const { count, numbers } = stored.get(id) ?? { count: 0, numbers: [] }
    total += count
    const shape =
      !Number.isInteger(count) || count < 1 || total > MOST_SHAPE_SAMPLES
        ? undefined
        : minor >= 4 && numbers.length === count
          ? Float64Array.from(numbers)
          : unpacked(numbers, count)
    if (!shape?.every(Number.isFinite))
      throw damaged(name, `shape ${id} does not have the samples that it claims`)
    shapes.set(id, shape)
    return shape
  }
}

/** The numbers are differences, and two equal ones are followed by a count of further repeats. */
function unpacked(numbers: number[], count: number): Float64Array | undefined {
  const shape = new Float64Array(count)
  let [filled, value] = [0, 0]
  for (let i = 0; i < numbers.length; i++) {
    const step = numbers[i]
    const repeats = step === numbers[i + 1] ? 2 + numbers[(i += 2)] : 1
    if (!(filled + repeats <= count)) return undefined
    for (let n = 0; n < repeats; n++) shape[filled++] = value += step
  }
  return filled === count ? shape : undefined
}
