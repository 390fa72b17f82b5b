// Simulations and studies, which are loaded only when they are asked for.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as z from 'zod'
import { attachPoses } from '../../src/pipeline/attach-poses.ts'
import { attachTrace } from '../../src/pipeline/attach-trace.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { settingsOf } from '../../src/pipeline/settings.ts'
import type { Answers, ExperimentInfo, StudyReport } from '../../src/protocol/answers.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { InputError } from '../../src/scan/input-error.ts'
import type { Preset } from '../../src/simulate/simulation.ts'
import { defineTask } from '../../src/work/task.ts'
import { digestOf } from '../fingerprint.ts'
import { homeFolder } from '../home.ts'
import { asJob, benchFor, type Benched } from './worker-bench.ts'

type Experiment = Pick<Preset, 'name' | 'title' | 'description' | 'settings'>
type Input = RequestOf<'simulate'> & Benched

export const experimentsTask = defineTask('experiments', async (_: object) => {
  const { PRESETS } = await import('../../src/simulate/presets.ts')
  const { STUDIES } = await import('../../src/studies/studies.ts')
  return [
    ...PRESETS.map((preset) => infoOf('simulate', preset)),
    ...STUDIES.map((study) => infoOf('study', study)),
  ]
})

export const simulateTask = defineTask(
  'simulate',
  async (input: Input, context): Promise<Answers['simulate']> => {
    const { PRESETS } = await import('../../src/simulate/presets.ts')
    const { writeSimulation } = await import('../simulations.ts')
    const [preset, stem] = [chosen(PRESETS, input), placeOf('simulations', input)]
    const { paths, recipe: suggested } = await asJob(context, (job) =>
      benchFor(input.bench).withRunner(
        (runner) => writeSimulation(preset, input.settings, stem, runner),
        job,
      ),
    )
    let recipe = parseRecipe(suggested)
    if (paths.trace) ({ recipe } = await attachTrace(recipe, paths.trace, context.files))
    if (paths.poses) ({ recipe } = await attachPoses(recipe, paths.poses, context.files))
    const [traceSource, poseSource] = [paths.trace, paths.poses].map((path) =>
      path ? { path } : undefined,
    )
    return {
      path: paths.scan,
      work: { recipe, traceSource, poseSource, reference: paths.truth, regions: [] },
    }
  },
)

export const studyTask = defineTask('study', async (input: Input, context) => {
  const { STUDIES } = await import('../../src/studies/studies.ts')
  const { writeStudy } = await import('../studies.ts')
  const study = chosen(STUDIES, input)
  const report: StudyReport = { folder: placeOf('studies', input), figures: [], tables: [] }
  await asJob(context, (job) =>
    benchFor(input.bench).withRunner(async (runner) => {
      for await (const output of writeStudy(study, input.settings, report.folder, runner)) {
        const png = output.paths.find((path) => path.endsWith('.png'))
        if ('table' in output) report.tables.push({ name: output.name, table: output.table })
        else if (png)
          report.figures.push({ name: output.name, png: new Uint8Array(readFileSync(png)) })
      }
    }, job),
  )
  return report
})

function infoOf(
  kind: ExperimentInfo['kind'],
  { name, title, description, settings }: Experiment,
): ExperimentInfo {
  const plain = (schema: z.ZodType): object =>
    JSON.parse(JSON.stringify(z.toJSONSchema(schema, { io: 'input' }))) as object
  return {
    kind,
    name,
    title,
    description,
    settings: settingsOf(settings).map((setting) => ({
      ...setting,
      schema: plain(setting.schema),
    })),
  }
}

/** The experiment that the input names, once its settings have been checked. */
function chosen<Item extends Experiment>(items: readonly Item[], { name, settings }: Input): Item {
  const item = items.find((candidate) => candidate.name === name)
  if (!item) throw new InputError(`There is no experiment named "${name}".`, 'Reload the window.')
  const issue = item.settings.safeParse(settings).error?.issues[0]
  if (issue)
    throw new InputError(`"${issue.path.join('.')}" is not valid. ${issue.message}.`, 'Correct it.')
  return item
}

/** Each choice of settings gets files of its own. */
function placeOf(folder: string, { name, settings }: Input): string {
  const given = Object.entries(settings).sort()
  return join(homeFolder(), folder, given.length > 0 ? `${name}-${digestOf(given, 6)}` : name)
}
