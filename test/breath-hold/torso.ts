import { join } from 'node:path'
import { nrmse } from '../../src/measure/errors.ts'
import { withFiles } from '../../main/files.ts'
import { processScan } from '../../src/pipeline/process.ts'
import { parseRecipe, type RecipeInput } from '../../src/pipeline/recipe.ts'
import { inlineRunner, type TaskContext } from '../../src/work/task.ts'
import { npyValues, scanOf, traceOf } from '../formats/support.ts'
import { pythonPath } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'

/** The arguments of `scan` in torso_scans.py. Lists are along z, y and x. */
interface Torso {
  motion: 'cough' | 'uneven' | 'late' | 'curved' | 'still'
  shape: number[]
  /** Without one, only the organs move. */
  direction?: number[]
  outer?: 'y' | 'z'
  coils?: number
  snr?: number
  seed?: number
  shutter?: boolean
}

const VOXEL_MM = [5, 4, 4]

export async function torsos<Name extends string>(designs: Record<Name, Torso>) {
  const folder = temporaryFolder()
  const script = join(import.meta.dirname, 'torso_scans.py')
  await runTool(pythonPath()!, ['-B', script, folder, JSON.stringify(designs)])
  const values = (name: Name, suffix: string) => npyValues(join(folder, `${name}_${suffix}.npy`))

  async function run(
    name: Name,
    input: RecipeInput = {},
    progress: TaskContext['progress'] = () => undefined,
  ) {
    const fov = designs[name].shape.map((size, axis) => size * VOXEL_MM[axis]).toReversed()
    const scan = await scanOf(join(folder, `${name}.list`))
    const recipe = parseRecipe({ fov, duration: input.trace && 30, ...input })
    const result = await withFiles((files) =>
      processScan({ scan, recipe, runner: inlineRunner({ files, progress }) }),
    )
    return { ...result, scan }
  }

  return {
    run,
    trueMm: (name: Name) => values(name, 'mm'),
    trace: async (name: Name) => (await traceOf(join(folder, `${name}_trace.txt`))).trace,
    /** Of the uncorrected error. A trace restores the first position, and a search the resting one. */
    async shareLeft(name: Name, input: RecipeInput) {
      const error = (image: Float32Array, truth: Float32Array) => {
        const peak = truth.reduce((a, b) => Math.max(a, b))
        return nrmse(
          image,
          truth,
          truth.map((value) => Number(value > 0.1 * peak)),
        )
      }
      const result = await run(name, input)
      const truth = values(name, input.trace ? 'first' : 'truth')
      const share = error(result.image.values, truth) / error((await run(name)).image.values, truth)
      return { ...result, share, codes: result.notes.map(({ code }) => code) }
    },
  }
}
