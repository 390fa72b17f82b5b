import type { Recipe } from '../src/pipeline/recipe.ts'
import type { MapArray } from '../src/recon/job.ts'
import type { Note } from '../src/scan/notes.ts'
import { acquiredMatrix, expandMatrix, type Scan } from '../src/scan/scan.ts'
import { withFiles, type SourceStamp } from './files.ts'

/** The file that `--maps` names. */
export async function openMaps(
  path: string | undefined,
  scan: Scan,
  recipe: Recipe,
): Promise<{ maps?: MapArray; sources: SourceStamp[]; notes: Note[] }> {
  if (path === undefined) return { sources: [], notes: [] }
  const { readMaps } = await import('../src/formats/arrays/read-maps.ts')
  const [x, y, z] = expandMatrix(recipe.matrix, acquiredMatrix(scan))
  return withFiles(async (files) => {
    const { shape, values, notes } = await readMaps(path, files, {
      coils: scan.coils,
      matrix: [x, y, z * scan.slices],
    })
    return { maps: { shape, values }, notes, sources: files.opened() }
  })
}
