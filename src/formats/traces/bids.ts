// BIDS physiology: a table without a header, whose columns and rate are in a JSON file.
import { fileName, readBytes, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { decodeText } from './decode-text.ts'
import type { Recording } from './recording.ts'

/** A sidecar may lie as far up as the dataset's root: past the datatype, the session and the subject. */
const PARENTS = 3
const SIDECAR = /\.json$/i
const TABLE = /\.tsv(\.gz)?$/i

/** The table as its sidecar describes it, or as it is if it has none. */
export function withSidecar(table: Recording, path: string, files: Files): Recording {
  const facts = TABLE.test(path) ? sidecarFacts(path, files) : {}
  const { SamplingFrequency: rateHz, StartTime: startS, Columns: listed } = facts
  if (typeof rateHz !== 'number' || !(rateHz > 0) || !Array.isArray(listed)) return table
  if (listed.length !== table.columns.length)
    throw new InputError(
      `${fileName(path)} has ${table.columns.length} columns, and its JSON file names ${listed.length}.`,
      'Check that the two belong together.',
    )
  const names = listed.map(String).map((name) => {
    const { Units: unit } = Object(facts[name]) as { Units?: unknown }
    return typeof unit === 'string' ? `${name} (${unit})` : name
  })
  const breathing = listed.indexOf('respiratory')
  return {
    ...table,
    names,
    stepS: 1 / rateHz,
    startS: typeof startS === 'number' ? startS : undefined,
    breathing: breathing < 0 ? undefined : breathing,
    isPhysiology: true,
  }
}

/** The table beside it, where the user opened its sidecar. */
export function tableOfSidecar(path: string, files: Files): string | undefined {
  if (!SIDECAR.test(path)) return undefined
  const tables = files.siblings(path).filter((other) => TABLE.test(other) && describes(path, other))
  if (tables.length <= 1) return tables.at(0)
  throw new InputError(
    `${fileName(path)} describes several traces: ${tables.map(fileName).join(', ')}.`,
    'Open one of them.',
  )
}

function partsOf(path: string): string[] {
  return fileName(path).toLowerCase().replace(TABLE, '').replace(SIDECAR, '').split('_')
}

/** A sidecar applies if its name has only parts that the table's has. */
function describes(sidecar: string, table: string): boolean {
  const [own, parts] = [sidecar, table].map(partsOf)
  return (
    SIDECAR.test(sidecar) &&
    own.at(-1) === parts.at(-1) &&
    own.every((part) => parts.includes(part))
  )
}

/** Nearer and fuller names win. */
function sidecarFacts(path: string, files: Files): Record<string, unknown> {
  const facts = {}
  for (let level = partsOf(path)[0].startsWith('sub-') ? PARENTS : 0; level >= 0; level--) {
    const sidecars = files
      .siblings(path + '/..'.repeat(level))
      .filter((other) => describes(other, path))
      .sort((a, b) => a.length - b.length)
    for (const sidecar of sidecars) Object.assign(facts, parseJson(sidecar, files))
  }
  return facts
}

function parseJson(path: string, files: Files): unknown {
  try {
    return JSON.parse(decodeText(readBytes(files.open(path), 0, 2 ** 20)))
  } catch {
    throw new InputError(
      `${fileName(path)}, which describes the trace, is not valid JSON.`,
      'Correct it, or copy it again.',
    )
  }
}
