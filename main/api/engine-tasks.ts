// The long work: whole reconstructions, simulations and studies.
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { attachTrace } from '../../src/pipeline/attach-trace.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import type { Answers, StudyReport } from '../../src/protocol/answers.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { magnitudeImage } from './magnitude-image.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { defineTask } from '../../src/work/task.ts'
import { homeFolder } from '../home.ts'
import type { WorkbenchOptions } from '../workbench.ts'
import { scanInfo } from './scan-info.ts'
import { asJob, benchFor } from './worker-bench.ts'

type Input<Name extends 'reconstruct' | 'simulate' | 'study'> = RequestOf<Name> & {
  bench: WorkbenchOptions
}

export const reconstructTask = defineTask(
  'reconstruct',
  async ({ path, recipe, bench }: Input<'reconstruct'>, context) => {
    const { scan, image, correction, notes, sources } = await asJob(context, (job) =>
      benchFor(bench).reconstruct(path, recipe, job),
    )
    return { scan: scanInfo(scan), image: magnitudeImage(image), correction, notes, sources }
  },
)

export const simulateTask = defineTask(
  'simulate',
  async ({ name, settings, bench }: Input<'simulate'>, context): Promise<Answers['simulate']> => {
    const { PRESETS } = await import('../../src/simulate/presets.ts')
    const { writeSimulation } = await import('../simulations.ts')
    const stem = join(homeFolder(), 'simulations', titleOf(name, settings))
    const { paths, recipe: suggested } = await asJob(context, (job) =>
      benchFor(bench).withRunner(
        (runner) => writeSimulation(named(PRESETS, name), settings, stem, runner),
        job,
      ),
    )
    const plain = parseRecipe(suggested)
    const { recipe } = paths.trace
      ? await attachTrace(plain, paths.trace, context.files)
      : { recipe: plain }
    const traceSource = paths.trace ? { path: paths.trace } : undefined
    return { path: paths.scan, work: { recipe, traceSource, reference: paths.truth, regions: [] } }
  },
)

export const studyTask = defineTask(
  'study',
  async ({ name, settings, bench }: Input<'study'>, context) => {
    const { STUDIES } = await import('../../src/studies/studies.ts')
    const { writeStudy } = await import('../studies.ts')
    const report: StudyReport = {
      folder: join(homeFolder(), 'studies', titleOf(name, settings)),
      figures: [],
      tables: [],
    }
    await asJob(context, (job) =>
      benchFor(bench).withRunner(async (runner) => {
        for await (const output of writeStudy(
          named(STUDIES, name),
          settings,
          report.folder,
          runner,
        )) {
          const png = output.paths.find((path) => path.endsWith('.png'))
          if ('table' in output) report.tables.push({ name: output.name, table: output.table })
          else if (png)
            report.figures.push({ name: output.name, png: new Uint8Array(readFileSync(png)) })
        }
      }, job),
    )
    return report
  },
)

function named<Item extends { name: string }>(items: readonly Item[], name: string): Item {
  const item = items.find((candidate) => candidate.name === name)
  if (!item) throw new InputError(`There is no experiment named "${name}".`, 'Reload the window.')
  return item
}

/** Each choice of settings gets files of its own. */
function titleOf(name: string, settings: object): string {
  const changed = Object.entries(settings).sort()
  const digest = createHash('sha256').update(JSON.stringify(changed)).digest('hex').slice(0, 6)
  return changed.length > 0 ? `${name}-${digest}` : name
}
