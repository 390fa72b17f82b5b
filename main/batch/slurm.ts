import { chmod } from 'node:fs/promises'
import { resolve } from 'node:path'
import { quoted } from '../api/command-line.ts'
import { BUILD_FOLDER, PACKAGE_FOLDER } from '../locations.ts'
import { checkOutput, writeWhole } from '../output.ts'
import type { Batch, Plan } from './plan.ts'

/** Slurm allows no larger array unless it is told to. */
const MOST_TASKS = 1000

/** Writes an array job with one task for each shard, and the recipe that it reads. Returns its path. */
export async function writeSlurmJob(
  batch: Batch,
  plan: Plan,
  wanted = MOST_TASKS,
): Promise<string> {
  const tasks = Math.min(wanted, plan.items.length)
  const [script, recipe] = ['stillscan.sbatch', 'recipe.json'].map((name) =>
    resolve(batch.output, name),
  )
  for (const path of [script, recipe]) checkOutput(path, plan.files)
  await writeWhole(recipe, `${JSON.stringify(batch.recipe)}\n`)
  await writeWhole(script, slurmScript(argumentsOf(batch, recipe), tasks))
  await chmod(script, 0o755)
  return script
}

function argumentsOf({ folder, output, formats, pairing }: Batch, recipe: string): string[] {
  const { traceColumn, traceDt, traceUnit } = pairing ?? {}
  const given = { 'trace-column': traceColumn, 'trace-dt': traceDt, 'trace-unit': traceUnit }
  return [
    ...[resolve(folder), '-o', resolve(output), '--recipe', recipe, '--format', formats.join()],
    ...Object.entries(given).flatMap(([flag, value]) =>
      value === undefined ? [] : [`--${flag}=${value}`],
    ),
    ...(pairing ? [] : ['--no-pairing']),
  ]
}

/** The desktop app is no command, so a job that it writes relies on the cluster's own. */
function launcher(): string[] {
  if (process.versions.electron) return ['stillscan']
  const fromSource = import.meta.url.endsWith('.ts')
  return [
    process.execPath,
    fromSource ? resolve(PACKAGE_FOLDER, 'main/cli/main.ts') : resolve(BUILD_FOLDER, 'main/cli.js'),
  ]
}

/** No name of the user's stands in a #SBATCH line or a comment, where quotes would not hold it. */
function slurmScript(args: readonly string[], tasks: number): string {
  const words = (list: readonly string[]): string =>
    list.map((word) => quoted(word, false)).join(' ')
  return `#!/bin/bash
#SBATCH --job-name=stillscan
#SBATCH --array=0-${tasks - 1}
#SBATCH --cpus-per-task=4
#SBATCH --mem=8G
#SBATCH --time=04:00:00
#SBATCH --output=stillscan-%A-%a.log
set -euo pipefail

# Change this if the cluster has Stillscan elsewhere.
stillscan=(${words(launcher())})

# SQLite is unsafe on a shared disk, so each task keeps its cache on its own machine.
STILLSCAN_HOME=$(mktemp -d "\${SLURM_TMPDIR:-/tmp}/stillscan.XXXXXX")
export STILLSCAN_HOME
trap 'rm -rf -- "$STILLSCAN_HOME"' EXIT

"\${stillscan[@]}" batch ${words(args)} \\
  --shard "\${SLURM_ARRAY_TASK_ID}/${tasks}" --threads "\${SLURM_CPUS_PER_TASK:-1}"
`
}
