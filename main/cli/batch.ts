import { InvalidArgumentError, type Command } from 'commander'
import { join, resolve } from 'node:path'
import { BATCH_FORMATS, USUAL_FORMATS, type BatchFormat } from '../../src/export/report/formats.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { counted } from '../../src/scan/notes.ts'
import { planBatch, type Batch } from '../batch/plan.ts'
import { REPORT, runBatch, type BatchStep, type Shard } from '../batch/run-batch.ts'
import { writeSlurmJob } from '../batch/slurm.ts'
import { WrongCall } from '../wrong-call.ts'
import { IdleFlags } from './idle-flags.ts'
import { addRecipeFlags, recipeFromFlags, type RecipeFlags } from './recipe-flags.ts'
import { printNotes, withWorkbench } from './session.ts'
import { wholeNumberFrom } from './setting-flags.ts'

interface BatchFlags extends RecipeFlags {
  output: string
  format?: BatchFormat[]
  pairing: boolean
  shard?: Shard
  slurm?: number | true
}

export function define(command: Command): void {
  command
    .argument('<DIR>', 'The folder of scans and traces, with its subfolders.')
    .requiredOption('-o, --output <DIR>', 'The folder for the outputs, the report and the summary.')
    .option(
      '--format <LIST>',
      `What to write for each scan, from ${BATCH_FORMATS.join(', ')} (default: ${USUAL_FORMATS.join()}).`,
      parseFormats,
    )
    .option(
      '--no-pairing',
      "Gives every scan the recipe's trace, as --trace does, and not its own.",
    )
    .option(
      '--shard <I/N>',
      'Does every Nth scan. I runs from 0 to N − 1, or from 1 to N.',
      parseShard,
    )
    .option(
      '--slurm [TASKS]',
      'Only writes a Slurm array job, with a task for each scan unless set.',
      wholeNumberFrom(1),
    )
  addRecipeFlags(command).action(batch)
}

function parseFormats(text: string): BatchFormat[] {
  const formats = text
    .split(',')
    .map((word) => BATCH_FORMATS.find((name) => name === word.trim().replace(/^\./, '')))
  if (formats.every((format) => format !== undefined)) return [...new Set(formats)]
  throw new InvalidArgumentError(`Expected a list from ${BATCH_FORMATS.join(', ')}.`)
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [NaN, NaN]
  if (count >= 1 && index <= count) return { index, count }
  throw new InvalidArgumentError('Expected I/N, such as 0/4, with I no larger than N.')
}

async function batch(folder: string, flags: BatchFlags): Promise<void> {
  const { traceColumn, traceDt, traceUnit, shard, slurm } = flags
  if (shard && slurm)
    throw new WrongCall(
      'Give either --shard or --slurm, not both.',
      'The job passes --shard to each task.',
    )
  const settings: Batch = {
    folder,
    output: resolve(flags.output),
    recipe: await recipeFromFlags(flags),
    formats: flags.format ?? USUAL_FORMATS,
    pairing:
      flags.pairing && flags.trace === undefined ? { traceColumn, traceDt, traceUnit } : undefined,
  }
  const plan = await planBatch(settings)
  printNotes(plan.notes)
  if (slurm) {
    console.log(await writeSlurmJob(settings, plan, slurm === true ? undefined : slurm))
    return console.error('Submit this job with sbatch. Nothing has been reconstructed yet.')
  }
  const failed: string[] = []
  const idle = new IdleFlags(flags, { isBatch: true })
  let sawAll = true
  await withWorkbench(flags, async (workbench, job) => {
    for await (const step of runBatch(settings, plan, workbench, job, shard)) {
      printStep(step)
      if (step.result) idle.add(step.result)
      if (step.skipped) sawAll = false
      if (step.summary.status === 'failed') failed.push(step.summary.scan)
    }
  })
  // A scan that was skipped, or is another shard's, may be the one that a flag is for.
  if (sawAll && (shard?.count ?? 1) === 1) printNotes(idle.notes())
  const report = join(flags.output, REPORT)
  if (failed.length > 0)
    throw new InputError(
      `${counted(failed.length, 'scan')} failed: ${failed.join(', ')}.`,
      `The causes are above, and in ${report}.`,
    )
  console.log(report)
}

function printStep({
  summary: { scan, status, problem, notes, facts },
  skipped,
  place,
  of,
}: BatchStep): void {
  printNotes(skipped ? [] : notes.filter(({ level }) => level === 'warning'))
  const outcome = facts ? `${status}, ${facts.correction}` : status
  console.error(
    `[${place}/${of}] ${scan}: ${skipped ? 'skipped, as it is unchanged' : outcome}${problem ? `. ${problem}` : ''}`,
  )
}
