// Tells the scans and traces in a folder from their partners, from results and from everything else.
import { extensionOf, fileName, partnersOf, type Files } from '../scan/files.ts'
import { InputError } from '../scan/input-error.ts'
import { findFormat } from './find-format.ts'
import { contentOf, identify, isArrayFormat } from './identify.ts'
import { headOf } from './other-files.ts'
import { FORMATS } from './table.ts'

type Kind = 'scan' | 'trace' | undefined

const TRACE_NAME = /\.(txt|csv|tsv|tsv\.gz|log|resp|xlsx|asc)$/i
/** What goes with a scan, and what Stillscan writes. */
const COMPANION =
  /traj|(?<![a-z])(dcf|weights|sens|s?maps|csm)(?![a-z])|(^|[-_])(truth|reference)\.|_motion\.csv$|^(readme|license|notes?)(?![a-z])|^~\$/i
const PARTNERS: Record<string, string[] | undefined> = {
  '.data': ['.list'],
  '.raw': ['.lab', '.list'],
  '.sin': ['.lab', '.list', '.raw'],
  '.hdr': [],
  '.json': [],
}
/** A larger file of arrays is taken for a scan without a look inside. */
const QUICK_BYTES = 2 ** 24

export async function kindOfFile(path: string, files: Files): Promise<Kind> {
  const name = fileName(path)
  const extension = extensionOf(name)
  const heads = PARTNERS[extension]
  // Samples that have lost their index are listed, so that the loss is reported.
  if (heads)
    return heads.length > 0 && partnersOf(files, path, heads).length === 0 ? 'scan' : undefined
  try {
    const found = findFormat(path, files)
    if (found && found.lead !== path && !TRACE_NAME.test(name)) return undefined
    const source = files.open(path)
    if (found?.lead === path && !contentOf(headOf(source)) && !found.format.takes?.includes('axes'))
      return 'scan'
    const format = identify(source)
    if (format === 'list') return name.toLowerCase().startsWith('cpx_') ? undefined : 'scan'
    if (format === 'lab' || (format === 'hdf5' && !/traj|dcf/i.test(name))) return 'scan'
    if (COMPANION.test(name) || files.exists(`${path}.json`)) return undefined
    if (isArrayFormat(format))
      return source.size > QUICK_BYTES && format !== 'npy'
        ? 'scan'
        : await kindOfArrays(path, files)
    if (TRACE_NAME.test(name)) return 'trace'
    // Tables of text are called .dat as well.
    if (extension === '.dat' && !headOf(source).text.includes('\0')) return undefined
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    if (TRACE_NAME.test(name)) return 'trace'
  }
  return FORMATS.some(({ extensions }) => extensions.includes(extension)) ? 'scan' : undefined
}

async function kindOfArrays(path: string, files: Files): Promise<Kind> {
  const source = files.open(path)
  if (source.size > QUICK_BYTES)
    return /'descr': *'.c/.test(headOf(source).text) ? 'scan' : undefined
  const { arrays, texts } = await (
    await import('./arrays/array-file.ts')
  ).readArrayFile(path, files)
  if (texts.has('stillscan')) return undefined
  if (arrays.some(({ complex }) => complex)) return 'scan'
  const { traceLength } = await import('./traces/array-recording.ts')
  return arrays.every((array) => traceLength(array) > 0 || array.values.length === 1)
    ? 'trace'
    : undefined
}
