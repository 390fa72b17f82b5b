// ParaVision's parameter files. They also name the owner and the subject, so values are only taken by name.
import { readBytes, type Files } from '../../scan/files.ts'
import { byteSize } from '../../scan/notes.ts'
import { damaged } from '../damaged.ts'
import { refuseKnownOthers } from '../other-files.ts'

export interface Parameters {
  /** A word or a text, without its angle brackets. Empty if the parameter is absent. */
  text(name: string): string
  /** A scalar, an array or a record, as the numbers that it holds. */
  numbers(name: string): number[]
  /** The first of those numbers. */
  number(name: string): number | undefined
  /** The fields of each record. */
  records(name: string): string[][]
}

const LONGEST_FILE = 2 ** 26
const MOST_VALUES = 2 ** 22
const TEXT = /<(?:\\.|[^\\<>])*>/gs

export function readParameters(path: string, files: Files): Parameters {
  const source = files.open(path)
  if (source.size > LONGEST_FILE)
    throw damaged(source.name, `${byteSize(source.size)} is too much for a list of parameters`)
  const content = new TextDecoder('latin1').decode(readBytes(source))
  if (!content.startsWith('##')) {
    refuseKnownOthers(source)
    throw damaged(source.name, 'it is not a list of ParaVision parameters')
  }
  const bodies = new Map<string, string>()
  for (const entry of content.replace(/^\$\$.*\r?\n?/gm, '').split(/^##/m)) {
    const [start, name] = /^\$(\w+)=(?:\( [\d, ]+ \) *\r?\n)?/.exec(entry) ?? []
    if (start) bodies.set(name, entry.slice(start.length).trim())
  }
  const numbers = (name: string): number[] => {
    const values = numbersIn(bodies.get(name) ?? '')
    if (!values) throw damaged(source.name, `${name} claims more values than any scan has`)
    return values
  }
  return {
    numbers,
    number: (name) => numbers(name).at(0),
    text: (name) => (bodies.get(name) ?? '').replace(/\r?\n/g, '').replace(/^<|>$/g, ''),
    records: (name) => recordsIn(bodies.get(name) ?? ''),
  }
}

/** `@96*(0)` stands for 96 zeros. */
function numbersIn(body: string): number[] | undefined {
  const values: number[] = []
  const tokens = body.replace(TEXT, ' ').matchAll(/@(\d+)\*\(([^()]*)\)|[^\s(),]+/g)
  for (const [token, repeats = '1', repeated = token] of tokens) {
    const value = Number(repeated)
    if (!Number.isFinite(value)) continue
    if (values.length + Number(repeats) > MOST_VALUES) return undefined
    for (let left = Number(repeats); left > 0; left--) values.push(value)
  }
  return values
}

function recordsIn(body: string): string[][] {
  const plain = body.replace(TEXT, (text) => text.replace(/[<>(),\r\n]/g, ''))
  return [...plain.matchAll(/\(([^()]*)\)/g)].map(([, fields]) =>
    fields.split(',').map((field) => field.trim()),
  )
}
