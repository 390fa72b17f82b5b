// A browser does not tell where a dropped file lies, so it sends a copy.
import { createHash } from 'node:crypto'
import { statfsSync } from 'node:fs'
import { join } from 'node:path'
import { InputError } from '../../src/scan/input-error.ts'
import { byteSize } from '../../src/scan/notes.ts'
import { homeFolder } from '../home.ts'
import { writeWhole } from '../output.ts'

export const LARGEST_UPLOAD_BYTES = 2 ** 34

/** Files of one `batch` land in one folder, where a .list finds its .data. Returns the path. */
export async function receiveUpload(request: Request): Promise<string> {
  const query = new URL(request.url).searchParams
  const name = query.get('name') ?? ''
  // A ParaVision scan keeps its folders.
  const folders = query.get('folder')?.split('/') ?? []
  for (const part of [...folders, name])
    if (!/^[^\\/:\p{Cc}]{1,200}$/u.test(part) || /^\.+$/.test(part))
      throw new InputError(`"${part}" cannot be used as a file name.`, 'Rename the file.')
  const bytes = Number(request.headers.get('content-length'))
  const { bavail, bsize } = statfsSync(homeFolder())
  if (bytes > bavail * bsize)
    throw new InputError(
      `There is no room for a copy of ${name} (${byteSize(bytes)}).`,
      'Use Open, which reads a file where it lies.',
    )
  const batch = createHash('sha256')
    .update(query.get('batch') ?? '')
    .digest('hex')
    .slice(0, 8)
  const path = join(homeFolder(), 'uploads', `dropped-${batch}`, ...folders, name)
  await writeWhole(path, request.body ?? '')
  return path
}
