// The flags of `recon`, which other commands take too.
import { Option, type Command } from 'commander'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { isOwnTraceName } from '../../src/formats/own-traces.ts'
import type { PoseFileOptions } from '../../src/formats/poses/read-poses.ts'
import { ORDERS } from '../../src/formats/read-options.ts'
import type { TraceOptions } from '../../src/formats/traces/read-trace.ts'
import { attachTrace } from '../../src/pipeline/attach-trace.ts'
import {
  FILE_KEYS,
  laidOver,
  parseRecipe,
  recipeSchema,
  type Recipe,
} from '../../src/pipeline/recipe.ts'
import { POSE_FORMATS } from '../../src/scan/pose-table.ts'
import { withFiles } from '../files.ts'
import { addSessionFlags, printNotes, type SessionFlags } from './session.ts'
import { addSettingFlags, givenSettings, type Flags } from './setting-flags.ts'
import { addTraceFlags } from './trace-flags.ts'
import { WrongCall } from '../wrong-call.ts'

export interface RecipeFlags extends Flags, SessionFlags, TraceOptions, PoseFileOptions {
  recipe?: string
  poses?: string
  order?: string
  trace?: string
}

export function addRecipeFlags(command: Command): Command {
  addSessionFlags(command).option(
    '--recipe <FILE>',
    'A recipe, or an export that carries one. Flags override it.',
  )
  command.addOption(
    new Option(
      '--trace <FILE>',
      'A recording of the motion during the scan, or the name of one within the scan: navigator or respiration.',
    ).helpGroup('Trace:'),
  )
  const poseOptions = [
    new Option(
      '--poses <FILE>',
      'Known motion to undo: a CSV by shot or by time, or the table of FSL, SPM, AFNI or fMRIPrep.',
    ),
    new Option(
      '--poses-format <NAME>',
      'Who wrote the table, where its header, name and values do not say.',
    ).choices(POSE_FORMATS),
  ]
  for (const option of poseOptions) command.addOption(option.helpGroup('Poses:'))
  return addSettingFlags(addTraceFlags(command), recipeSchema)
}

/** The files that the flags name, which no output may replace. */
export function filesInFlags(flags: RecipeFlags): string[] {
  return [flags.trace, flags.poses, flags.order, ...FILE_KEYS.map((key) => flags[key])].filter(
    (path) => typeof path === 'string',
  )
}

/** `scan` is the path of the scan, where there is just one. `carried` stands for that of --recipe. */
export async function recipeFromFlags(
  flags: RecipeFlags,
  scan?: string,
  carried?: Recipe,
): Promise<Recipe> {
  const given = givenSettings(flags, recipeSchema)
  if (given.duration !== undefined && given.tr !== undefined)
    throw new WrongCall('Give either --duration or --tr, not both.')
  for (const key of FILE_KEYS) {
    const name = given[key]
    if (
      typeof name === 'string' &&
      /[./\\]/.test(name) &&
      [name, name.replace(/:\w+$/, '')].some(existsSync)
    )
      given[key] = resolve(name)
  }
  const base =
    carried ??
    (flags.recipe === undefined
      ? parseRecipe()
      : (await import('../export/read-recipe.ts')).readRecipe(flags.recipe))
  const recipe = laidOver(base, given)
  return withPoses(await withTrace(await withOrderList(recipe, flags), flags, scan), flags)
}

/** The recipe holds the numbers of the file that --order names, so that an export needs no other file. */
async function withOrderList(recipe: Recipe, { order }: RecipeFlags): Promise<Recipe> {
  if (order === undefined) return recipe
  if (ORDERS.some((name) => name === order)) return { ...recipe, orderList: undefined }
  if (order === recipe.orderList?.name && !existsSync(order)) return recipe
  const { readOrderList } = await import('../../src/formats/order/order-list.ts')
  const orderList = await withFiles((files) => readOrderList(order, files))
  return { ...recipe, order: orderList.name, orderList }
}

async function withPoses(recipe: Recipe, { poses, posesFormat }: RecipeFlags): Promise<Recipe> {
  if (poses === undefined) {
    if (posesFormat) throw new WrongCall('--poses-format needs --poses FILE.')
    return recipe
  }
  const { attachPoses } = await import('../../src/pipeline/attach-poses.ts')
  const attached = await withFiles((files) => attachPoses(recipe, poses, files, { posesFormat }))
  printNotes(attached.notes)
  return attached.recipe
}

async function withTrace(recipe: Recipe, flags: RecipeFlags, scan?: string): Promise<Recipe> {
  const { trace, traceDt, traceUnit } = flags
  if (trace === undefined) return withTraceFlags(recipe, flags)
  const [path, traceColumn] =
    isOwnTraceName(trace) && !existsSync(trace) ? [scan, trace] : [trace, flags.traceColumn]
  if (path === undefined)
    throw new WrongCall(
      `--trace ${trace} names a trace within one scan.`,
      'Give a single scan, or a file as the trace.',
    )
  const attached = await withFiles((files) =>
    attachTrace(recipe, path, files, { traceColumn, traceDt, traceUnit }),
  )
  printNotes(attached.notes)
  return attached.recipe
}

/** The flags override the unit and the clock of the trace that a recipe holds. */
function withTraceFlags(recipe: Recipe, { traceDt, traceUnit }: TraceOptions): Recipe {
  const { trace } = recipe
  if (!trace) return recipe
  const timesS = traceDt === undefined ? trace.timesS : trace.timesS.map((_, n) => n * traceDt)
  return { ...recipe, trace: { ...trace, timesS, unit: traceUnit ?? trace.unit } }
}
