import { readPoses, type PoseFileOptions } from '../formats/poses/read-poses.ts'
import type { Files } from '../scan/files.ts'
import type { Note } from '../scan/notes.ts'
import type { Recipe } from './recipe.ts'

/** The recipe with the numbers of a table of poses in it, and what the reader had to assume. */
export async function attachPoses(
  recipe: Recipe,
  path: string,
  files: Files,
  options: PoseFileOptions = {},
): Promise<{ recipe: Recipe; notes: Note[] }> {
  const { table, notes } = await readPoses(path, files, options)
  return { recipe: { ...recipe, poses: table }, notes }
}
