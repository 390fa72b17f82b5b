import { diskFiles } from '../../main/files.ts'
import { range } from '../../src/numerics/statistics.ts'
import { processScan } from '../../src/pipeline/process.ts'
import { parseRecipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import { emptyProfiles, type CartesianScan, type Scan, type Vec3 } from '../../src/scan/scan.ts'
import { inlineRunner } from '../../src/work/task.ts'

export const RUNNER = inlineRunner({ files: diskFiles(), progress: () => undefined })

/** `kspace` is [coil][echo], each centred and complex as [z, y, x]. */
export function memoryScan(matrix: Vec3, kspace: Float32Array[][]): CartesianScan {
  const [width, height, depth] = matrix
  const [coils, echoes, lines] = [kspace.length, kspace[0].length, height * depth]
  const profiles = emptyProfiles(echoes * lines)
  for (const p of range(profiles.count)) {
    profiles.echo[p] = Math.floor(p / lines)
    profiles.excitation[p] = p % lines
    profiles.ky[p] = (p % height) - (height >> 1)
    profiles.kz[p] = Math.floor((p % lines) / height) - (depth >> 1)
  }
  const values = new Float32Array(2 * width * profiles.count * coils)
  kspace.flat().forEach((part, n) => values.set(part, n * part.length))
  const [x, y, z] = matrix.map((count) => ({
    first: -(count >> 1),
    count,
    period: count,
    pixels: count,
    oversampling: 1,
  }))
  const counts = { coils, echoes, slices: 1, frames: 1, samples: width }
  return {
    kind: 'cartesian',
    name: 'scan',
    format: 'test',
    ...counts,
    profiles,
    axes: [x, y, z],
    storage: { kind: 'memory', values },
    scale: 1,
    notes: [],
  }
}

export async function imageOf(scan: Scan, recipe: RecipeInput = {}, still?: Scan) {
  return (await processScan({ scan, still, recipe: parseRecipe(recipe), runner: RUNNER })).image
    .values
}
