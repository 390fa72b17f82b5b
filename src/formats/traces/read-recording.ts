// Recognises the format of a trace by its content.
import { readBytes, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { byteSize } from '../../scan/notes.ts'
import { identify, isArrayFormat } from '../identify.ts'
import { inflateGzip } from '../inflate.ts'
import { tableOfSidecar, withSidecar } from './bids.ts'
import { decodeText } from './decode-text.ts'
import type { Recording } from './recording.ts'
import { isPhysLog, readPhysLog } from './scanphyslog.ts'
import { isSiemensLog, readSiemensLog } from './siemens-resp.ts'
import { parseTable } from './text-table.ts'
import { readTitledChannels } from './titled-channels.ts'
import { isVarianLog, readVarianLog } from './varian.ts'

const MOST_TRACE_BYTES = 2 ** 28
const AS_TEXT = 'Save the trace as text, .xlsx, MAT or .npy, with one sample in each row.'

export async function readRecording(opened: string, files: Files): Promise<Recording> {
  const path = tableOfSidecar(opened, files) ?? opened
  const source = files.open(path)
  const { name } = source
  const format = identify(source)
  checkSize(name, source.size)
  if (isArrayFormat(format)) {
    const { readArrayFile } = await import('../arrays/array-file.ts')
    return (await import('./array-recording.ts')).arrayRecording(await readArrayFile(path, files))
  }
  if (format === 'xlsx') return (await import('./xlsx.ts')).readXlsx(name, readBytes(source))
  if (format && format !== 'gzip')
    throw new InputError(`${name} belongs to a scan or an image, and is no motion trace.`, AS_TEXT)
  const bytes = format ? inflateGzip(name, readBytes(source)) : readBytes(source)
  checkSize(name, bytes.length)
  const text = decodeText(bytes).replace(/\0+$/, '')
  if (text.includes('\0'))
    throw new InputError(
      `${name} is ${/\.xls$/i.test(name) ? 'in the old Excel format' : 'not a text file'}.`,
      AS_TEXT,
    )
  if (isPhysLog(text)) return readPhysLog(name, text)
  if (isSiemensLog(name, text)) return readSiemensLog(name, text)
  if (isVarianLog(text)) return readVarianLog(name, text)
  return readTitledChannels(name, text) ?? withSidecar(parseTable(name, text), path, files)
}

function checkSize(name: string, bytes: number): void {
  if (bytes > MOST_TRACE_BYTES)
    throw new InputError(
      `${name} holds ${byteSize(bytes)}, and the limit for a trace is 256 MiB.`,
      'Keep only the part around the scan.',
    )
}
