// A browser does not say where a file lies, so the back end gets a copy.
import { upload, type CallOptions } from './client.ts'

/** Copies the files into one folder, the same one if they are sent again, and gives their paths. */
export async function uploadAll(files: File[], options: CallOptions): Promise<string[]> {
  const batch = files
    .map(({ size, lastModified }) => `${size}-${lastModified}`)
    .sort()
    .slice(0, 50)
    .join()
  const paths: string[] = []
  for (const file of files) {
    options.onProgress?.({ stage: `Copying ${file.name}`, share: paths.length / files.length })
    paths.push(await upload(file, batch, options))
  }
  return paths
}

/** Must be called during the drop. A folder stands for its ParaVision scans, or else its files. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry()
    return entry?.isDirectory
      ? filesOf(entry as FileSystemDirectoryEntry)
      : (item.getAsFile() ?? [])
  })
  return (await Promise.all(found)).flat()
}

async function filesOf(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const entries = await entriesOf(folder)
  const candidates = [folder, ...entries.filter(isFolder).filter(({ name }) => /^\d+$/.test(name))]
  const scans = (await Promise.all(candidates.map(scanFilesOf))).flat()
  return scans.length > 0 ? scans : Promise.all(entries.filter(({ isFile }) => isFile).map(fileOf))
}

/** With the scanner's first picture, which has the geometry. None unless it is a ParaVision scan. */
async function scanFilesOf(scan: FileSystemDirectoryEntry): Promise<File[]> {
  const within = async (
    folder: FileSystemDirectoryEntry,
    path: string,
    inner: string[],
  ): Promise<File[]> => {
    const entries = await entriesOf(folder)
    const next = entries.filter(isFolder).find(({ name }) => name === inner[0])
    const own = await Promise.all(entries.filter(({ isFile }) => isFile).map(fileOf))
    return [
      ...own.map((file) => Object.assign(file, { folder: path })),
      ...(next ? await within(next, `${path}/${next.name}`, inner.slice(1)) : []),
    ]
  }
  const isScan = (await entriesOf(scan)).some(({ name }) => name === 'acqp')
  return isScan ? within(scan, scan.name, ['pdata', '1']) : []
}

function isFolder(entry: FileSystemEntry): entry is FileSystemDirectoryEntry {
  return entry.isDirectory
}

function fileOf(entry: FileSystemEntry): Promise<File> {
  return new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))
}

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader()
  const all: FileSystemEntry[] = []
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    )
    if (entries.length === 0) return all
    all.push(...entries.filter(({ name }) => !name.startsWith('.')))
  }
}
