import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { RecipeInput } from '../../src/pipeline/recipe.ts'
import { placementOf, type Placement } from '../../src/scan/geometry.ts'
import type { Image } from '../../src/scan/image.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { misfit, reconstructed } from '../formats/support.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { along, objectAt } from './object.ts'

export type Contents = Record<string, string | Uint8Array>

/** Gives the path of the first. Names may lead into folders. */
export function saved(contents: Contents, folder = temporaryFolder()) {
  for (const [name, content] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return join(folder, Object.keys(contents)[0])
}

/** From the object at each voxel's place in the patient. Echo e is 1/(1 + e) as strong, and frame f 1 + f times. */
export function misfitInPatient(
  { matrix, echoes, values }: Image,
  { originMm, stepsMm }: Placement,
) {
  const [width, height, depth] = matrix
  const truth = values.map((_, i) => {
    const [plane, volume] = [width * height, width * height * depth].map((size) =>
      Math.floor(i / size),
    )
    const at = along(
      originMm,
      [stepsMm[0], i % width],
      [stepsMm[1], Math.floor(i / width) % height],
      [stepsMm[2], plane % depth],
    )
    return (objectAt(at) * (1 + Math.floor(volume / echoes))) / (1 + (volume % echoes))
  })
  return misfit(values, truth)
}

export function codesOf({ notes }: Pick<Scan, 'notes'>, level?: 'warning') {
  return notes.filter((said) => !level || said.level === level).map(({ code }) => code)
}

export async function opened(contents: Contents, options?: RecipeInput) {
  const { scan, image } = await reconstructed(saved(contents), options)
  return {
    scan,
    shape: [image.frames, image.echoes, ...image.matrix.toReversed()],
    error: misfitInPatient(image, placementOf(scan, image.matrix)!),
    warnings: codesOf(scan, 'warning'),
  }
}
