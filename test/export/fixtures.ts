import { join } from 'node:path'
import type { ImageExport } from '../../main/export/images.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { range } from '../../src/numerics/statistics.ts'
import { turned } from '../../src/numerics/vectors.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { add3, cross3, scale3 } from '../../src/scan/geometry.ts'
import type { Image } from '../../src/scan/image.ts'
import { type Geometry, emptyProfiles, type Scan, type Vec3 } from '../../src/scan/scan.ts'
import { commandOutput } from '../support/command.ts'

/** Holds everything that some format gives a meaning to. */
export const AWKWARD = `=a<b> & "c" 'd' 5%_$(e) λЖ`

/** An orientation that is turned about a skew axis. A handedness of −1 reverses z. */
export function obliqueGeometry(angleRad: number, slices = 1, handedness = 1): Geometry {
  const axis = scale3([1, 2, 3], 1 / Math.sqrt(14))
  const [x, y] = [turned([1, 0, 0], axis, angleRad), turned([0, 1, 0], axis, angleRad)] as Vec3[]
  const z = scale3(cross3(x, y), handedness)
  return {
    directions: [x, y, z],
    centresMm: range(slices).map((n) => add3([12, -30, 45], z, 7 * n)),
  }
}

/** Random values in the given shape, from a scan that has the given facts. */
export function randomExport(
  shape: Partial<Image> & Pick<Image, 'matrix'>,
  facts: Partial<Scan> = {},
  peak = 1,
): ImageExport {
  const { matrix, echoes = 1, frames = 1, coils = 1, complex = false } = shape
  const random = createRandom(matrix[0])
  const length = matrix[0] * matrix[1] * matrix[2] * echoes * frames * coils * (complex ? 2 : 1)
  const values = Float32Array.from({ length }, () => peak * random.uniform())
  const scan = {
    ...{
      kind: 'non-cartesian',
      name: 'scan.list',
      format: 'test',
      matrix,
      coils,
      echoes,
      frames,
      slices: 1,
    },
    ...{ samples: 1, scale: 1, notes: [], profiles: emptyProfiles(0) },
    ...facts,
  } as Scan
  const image = { matrix, echoes, frames, coils, complex, values }
  return { scan, image, recipe: parseRecipe(), sourceFingerprint: 'f00d'.repeat(8), notes: [] }
}

export interface Simulated {
  scan: string
  truth: string
  /** The scan with the flags that correct it. */
  corrected: string[]
}

export async function smallBreathHold(
  folder: string,
  name = 'breath',
  seed = 1,
): Promise<Simulated> {
  const stem = join(folder, name)
  await commandOutput([
    'simulate',
    'breath-hold',
    '--matrix',
    '32,24,8',
    '--coils',
    '2',
    '--seed',
    `${seed}`,
    '-o',
    stem,
  ])
  const flags = ['--trace', `${stem}_trace.txt`, ...BREATH_HOLD_FLAGS]
  return { scan: `${stem}.list`, truth: `${stem}_truth.npy`, corrected: [`${stem}.list`, ...flags] }
}

export const BREATH_HOLD_FLAGS = ['--motion', 'shift', '--fov', '400,300,250', '--duration', '35']
