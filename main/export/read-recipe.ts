import { existsSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { constants, gunzipSync } from 'node:zlib'
import * as z from 'zod'
import { PROVENANCE_START } from '../../src/export/provenance.ts'
import { parseRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import { extensionOf, fileName, readBytes, withoutExtension } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { diskFiles } from '../files.ts'
import { sidecarOf } from './provenance.ts'

/** Every format holds its provenance within this much of its start or of its end. */
const SEARCHED_BYTES = 2 ** 25
const CARRIERS = /\.(nii|nii\.gz|mat|png|tiff?|dcm|svg|pdf|mp4|tex|json)$/i

const recordSchema = z.looseObject({
  stillscan: z.string(),
  source: z.object({ name: z.string(), fingerprint: z.string() }).optional(),
  recipe: z.unknown().optional(),
  slice: z.int().nonnegative().optional(),
  shown: z.looseObject({}).optional(),
  layout: z.unknown().optional(),
  movie: z.record(z.string(), z.unknown()).optional(),
  reference: z.string().optional(),
  others: z.array(z.unknown()).optional(),
  pixelMm2: z.number().positive().optional(),
})

/** The recipe and the layout are not yet checked. */
type ExportRecord = z.infer<typeof recordSchema>

/** From a recipe's own file, or from any export that carries one, inside or beside it. */
export function readRecipe(path: string): Recipe {
  const name = fileName(path) || path
  const recipe =
    extensionOf(path) === '.json' ? recipeIn(readJson(path)) : readProvenance(path)?.recipe
  if (recipe !== undefined) return parseRecipe(recipe, `The recipe in ${name}`)
  throw new InputError(
    `${name} carries no recipe.`,
    'Name a recipe or a file that Stillscan exported. A .npy, .cfl, .gif or .csv needs the .json that was written beside it.',
  )
}

/** What an export says of how it was made. Undefined for any other file. */
export function readProvenance(path: string): ExportRecord | undefined {
  for (const carrier of carriersOf(path)) {
    const line = findLine(carrier)
    if (line !== undefined) return recordSchema.safeParse(parseJson(line, carrier)).data
  }
  return undefined
}

export function readJson(path: string): unknown {
  return parseJson(new TextDecoder().decode(readEnds(path)[0]), path)
}

function recipeIn(value: unknown): unknown {
  const record = recordSchema.safeParse(value)
  return record.success ? record.data.recipe : value
}

function carriersOf(path: string): string[] {
  if (!existsSync(path))
    throw new InputError(`${path} does not exist.`, 'Check the name and the folder.')
  if (statSync(path).isDirectory()) {
    const first = readdirSync(path)
      .sort()
      .find((name) => /\d\.(dcm|png)$/.test(name))
    return first ? [join(path, first)] : []
  }
  if (CARRIERS.test(path)) return [path]
  const named = extensionOf(path) === '.hdr' ? `${withoutExtension(path)}.cfl` : path
  return [sidecarOf(named)].filter(existsSync)
}

function findLine(path: string): string | undefined {
  const ends = readEnds(path)
  for (const bytes of extensionOf(path) === '.gz' ? unpackStart(ends[0]) : ends) {
    const start = bytes.indexOf(PROVENANCE_START)
    const end = bytes.indexOf('\n', start)
    if (start >= 0) return bytes.toString('utf8', start, end < 0 ? undefined : end)
  }
  return undefined
}

function unpackStart(bytes: Buffer): Buffer[] {
  try {
    const options = { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: 2 ** 30 }
    return [gunzipSync(bytes.subarray(0, SEARCHED_BYTES / 8), options)]
  } catch {
    return []
  }
}

function readEnds(path: string): Buffer[] {
  const files = diskFiles()
  try {
    const source = files.open(path)
    return [...new Set([0, Math.max(0, source.size - SEARCHED_BYTES)])].map((offset) =>
      Buffer.from(readBytes(source, offset, SEARCHED_BYTES).buffer),
    )
  } finally {
    files.close()
  }
}

function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new InputError(
      `${fileName(path)} holds JSON that cannot be read. ${(error as Error).message.split('\n')[0]}.`,
      'Correct it, or save it again from Stillscan.',
    )
  }
}
