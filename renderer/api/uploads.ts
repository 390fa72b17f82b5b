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

/** Must be called during the drop. A folder stands for the files directly in it. */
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
  const reader = folder.createReader()
  const files: File[] = []
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    )
    if (entries.length === 0) return files
    for (const entry of entries.filter(({ isFile, name }) => isFile && !name.startsWith('.')))
      files.push(
        await new Promise((resolve, reject) =>
          (entry as FileSystemFileEntry).file(resolve, reject),
        ),
      )
  }
}
