// BIDS physiology: a table without a header, whose columns and rate are in a JSON file.
import { fileName, readBytes, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { decodeText } from './decode-text.ts'
import type { Recording } from './recording.ts'

/** A sidecar may lie as far up as the dataset's root: past the datatype, the session and the subject. */
const PARENTS = 3

/** The table as its sidecar describes it, or as it is if it has none. */
export function withSidecar(table: Recording, path: string, files: Files): Recording {
  const facts = sidecarFacts(path, files)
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

/** A sidecar applies if its name has only parts that the table's has. Nearer and fuller names win. */
function sidecarFacts(path: string, files: Files): Record<string, unknown> {
  const partsOf = (other: string): string[] =>
    fileName(other)
      .toLowerCase()
      .replace(/\.(json|tsv|tsv\.gz)$/, '')
      .split('_')
  const parts = partsOf(path)
  const applies = (other: string): boolean =>
    /\.json$/i.test(other) &&
    partsOf(other).at(-1) === parts.at(-1) &&
    partsOf(other).every((part) => parts.includes(part))
  const facts = {}
  for (let level = parts[0].startsWith('sub-') ? PARENTS : 0; level >= 0; level--) {
    const sidecars = files
      .siblings(path + '/..'.repeat(level))
      .filter(applies)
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
