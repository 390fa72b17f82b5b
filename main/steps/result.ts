import { resolve } from 'node:path'
import { motionTable } from '../../src/export/motion-table.ts'
import type { Correction } from '../../src/motion/correction.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import type { MapArray } from '../../src/recon/job.ts'
import { arrayShape } from '../../src/scan/image.ts'
import type { Note } from '../../src/scan/notes.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { checkImagePath, writeImage } from '../export/images.ts'
import { asOneOutput, checkOutput, writeWhole } from '../output.ts'
import type { Reconstruction } from '../workbench.ts'

export interface Result {
  /** C-ordered `[coil, frame, echo, z or slice, y, x]`, without the axes of length 1. */
  shape: number[]
  /** Magnitudes, or pairs of a real and an imaginary part if `complex`. */
  values: Float32Array
  complex: boolean
  /** One row for each shot or profile, with the columns of `--motion-out`. Null where unknown. */
  motion: Record<string, number | null>[]
  /** The coil maps, if `wantsMaps` asked for them. */
  maps?: MapArray
  /** What Stillscan chose or noticed. */
  notes: Note[]
  /** With its defaults filled in, and with any motion that was given as values. */
  recipe: Recipe
  /**
   * Writes the image as `recon -o` does, in the format that the name's ending gives. Maps that were
   * given as values go beside it, as NAME_maps.npy, which its recipe names.
   */
  save(path: string): Promise<void>
}

/** @internal */
export function motionRows(
  scan: Scan,
  correction: Correction,
  matrix?: number[],
): Result['motion'] {
  const { columns, rows } = motionTable(scan, correction, matrix)
  return rows.map((row) =>
    Object.fromEntries(columns.map(({ name }, i) => [name, row[i] as number | null])),
  )
}

/** `ownMaps` are those that the caller gave as values, which no recipe can hold. @internal */
export function resultOf(made: Reconstruction, ownMaps?: MapArray): Result {
  const { scan, image, correction, notes, recipe, maps } = made
  const sources = made.sources.map((source) => source.path)
  const { values } = image
  return {
    shape: arrayShape(image),
    // Values from the cache lie inside a larger buffer.
    values: values.byteLength === values.buffer.byteLength ? values : values.slice(),
    complex: image.complex,
    motion: motionRows(scan, correction, recipe.matrix),
    notes,
    recipe,
    ...(maps && { maps }),
    async save(path) {
      checkImagePath(path, sources)
      if (!ownMaps) return writeImage(path, made)
      const mapsPath = resolve(`${path.replace(/(\.nii\.gz|\.\w+|[\\/]+)$/i, '')}_maps.npy`)
      checkOutput(mapsPath, sources)
      const { encodeNpy } = await import('../../src/export/npy.ts')
      await asOneOutput(async () => {
        await writeWhole(mapsPath, encodeNpy({ ...ownMaps, complex: true }))
        await writeImage(path, { ...made, recipe: { ...recipe, maps: mapsPath } })
      })
    },
  }
}
