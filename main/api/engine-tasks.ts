import { magnitudeOf } from '../../src/measure/compare.ts'
import { gridOf } from '../../src/measure/grid.ts'
import { outputVoxelMm } from '../../src/motion/warp/field-image.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { defineTask } from '../../src/work/task.ts'
import { scanInfo } from './scan-info.ts'
import { asJob, benchFor, type Benched } from './worker-bench.ts'

/** The window holds one real value for each voxel. It asks for phase and coils slice by slice. */
export const reconstructTask = defineTask(
  'reconstruct',
  async ({ path, recipe, bench }: RequestOf<'reconstruct'> & Benched, context) => {
    const { scan, image, correction, plan, notes, sources } = await asJob(context, (job) =>
      benchFor(bench).reconstruct(path, recipe, job),
    )
    return {
      scan: scanInfo(scan),
      image: magnitudeOf(image),
      grid: gridOf(scan, image.matrix),
      voxelMm: outputVoxelMm(scan, image.matrix),
      correction,
      motion: plan.motion,
      notes,
      sources,
    }
  },
)

export const referenceTask = defineTask(
  'reference',
  ({ path, recipe, source, turn, bench }: RequestOf<'reference'> & Benched, context) =>
    asJob(context, async (job) => {
      const { referenceFor } = await import('../export/reference.ts')
      const workbench = benchFor(bench)
      if (typeof source !== 'string')
        return magnitudeOf((await workbench.reconstruct(path, source, job)).image)
      const own = await workbench.reconstruct(path, recipe, job)
      const scanJob = { workbench, path, recipe, job }
      const { image, displayed } = await referenceFor({ source, turn }, scanJob, own)
      return { ...image, isPicture: displayed }
    }),
)
