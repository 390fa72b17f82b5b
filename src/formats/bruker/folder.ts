// A ParaVision scan is a folder. Any file in it, or in its pdata, stands for it.
import { fileName, filesIn, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'

const SAMPLE_FILES = ['fid', 'rawdata.job0']

export function parentOf(path: string): string {
  const trimmed = path.replace(/[\\/]+$/, '')
  return (
    trimmed.slice(0, trimmed.length - fileName(trimmed).length).replace(/(?<=.)[\\/]+$/, '') || '.'
  )
}

function isScanFolder(path: string, files: Files): boolean {
  return (
    files.exists(`${path}/acqp`) || (files.exists(`${path}/method`) && !!samplesIn(path, files))
  )
}

/** The scan's folder, if `path` is that or lies in it. */
export function scanFolderOf(path: string, files: Files): string | undefined {
  const inner = /^(.*?)[\\/]?(?<![^\\/])pdata(?:[\\/]+\d+(?:[\\/]+[^\\/]*)?)?[\\/]*$/s.exec(path)
  const isFolder = filesIn(files, path).length > 0
  const folder = inner ? inner[1] || '.' : isFolder ? path : parentOf(path)
  if (!files.exists(path) || !isScanFolder(folder, files)) return undefined
  // As the file system spells it, so that "." too has a name.
  return parentOf(filesIn(files, folder).at(0) ?? `${folder}/_`)
}

/** ParaVision 6 may write both, and then the fid counts. */
export function samplesIn(folder: string, files: Files): string | undefined {
  const paths = filesIn(files, folder)
  return SAMPLE_FILES.flatMap((name) => paths.filter((path) => fileName(path) === name)).at(0)
}

/** The folder of the scanner's first image. Files that were copied one by one lie beside the scan's. */
export function imageFolderOf(folder: string, files: Files): string | undefined {
  return [`${folder}/pdata/1`, ...filesIn(files, `${folder}/pdata`), folder].find(
    (inner) => files.exists(`${inner}/reco`) || files.exists(`${inner}/2dseq`),
  )
}

/** The folder of a 2dseq, given that file, its folder or its scan's. */
export function scannerImageIn(path: string, files: Files): string | undefined {
  if (fileName(path) === '2dseq') return parentOf(path)
  return [path, `${path}/1`, `${path}/pdata/1`].find((folder) => files.exists(`${folder}/2dseq`))
}

/** The scans of a study, in the order of their numbers. */
export function scanFoldersIn(study: string, files: Files): string[] {
  return filesIn(files, study)
    .filter((path) => isScanFolder(path, files))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
}

/** The file by which the scan is known: its samples, unless they are missing. */
export function leadIn(folder: string, files: Files): string {
  const acqp = filesIn(files, folder).find((path) => fileName(path) === 'acqp')
  return samplesIn(folder, files) ?? acqp ?? `${folder}/acqp`
}

/** True for the file by which a scan is known. Its folder has the scan's name. */
export function isLead(path: string): boolean {
  return [...SAMPLE_FILES, 'acqp'].includes(fileName(path))
}

/** A file's name, or "scan 5". The study's folder, which names the subject, stays out of it. */
export function titleOf(path: string): string {
  return isLead(path) ? fileName(parentOf(path)).replace(/^\d+$/, 'scan $&') : fileName(path)
}

export function refuseStudy(path: string, files: Files): void {
  const scans = scanFoldersIn(path, files).map(fileName)
  if (scans.length > 0)
    throw new InputError(
      `${path} is a ParaVision study, with the scans ${scans.join(', ')}.`,
      'Name the folder of one of them, or reconstruct them all with "stillscan batch".',
    )
}
