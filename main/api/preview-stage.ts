// What the preview worker keeps between requests: the scan that is on show, with its players.
import { deserialize } from 'node:v8'
import { prepareScan } from '../../src/pipeline/prepare.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import { playersOf, type Player, type Stage } from '../../src/playback/player.ts'
import { plainRecipe } from '../../src/protocol/plain-recipe.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { noMotion, type Motion } from '../../src/scan/motion.ts'
import { inlineRunner, type TaskContext } from '../../src/work/task.ts'
import { diskFiles, stampOf, type DiskFiles } from '../files.ts'
import type { Workbench } from '../workbench.ts'
import type { HeldSetup } from './setups.ts'

interface PreviewStage extends Stage {
  corrected: Player
  uncorrected: Player
  still: Motion
  motion: Motion
}

let held: { key: string; files: DiskFiles; stage: PreviewStage; setupId: string } | undefined
/** The stage outlives its task, and reports to whichever is running. */
let running: TaskContext

export async function stageOf(
  workbench: Workbench,
  setup: HeldSetup,
  context: TaskContext,
  changes: Partial<Recipe> = {},
): Promise<PreviewStage> {
  running = context
  const { path, demodulation, sources } = setup
  const changed = sources.find((source) => stampOf(source.path) !== source.stamp)
  if (changed)
    throw new InputError(
      `${changed.path} has changed or gone since it was opened.`,
      'Open the scan again.',
    )
  const recipe = plainRecipe({ ...setup.recipe, ...changes })
  const key = JSON.stringify([sources, recipe, demodulation])
  if (held?.key !== key) {
    held?.files.close()
    held = undefined
    const scan = prepareScan((await workbench.openScan(path, recipe)).scan, recipe)
    const files = diskFiles()
    const runner = inlineRunner({
      files,
      progress: (stage, share) => running.progress(stage, share),
    })
    const stage = { scan, runner, options: { ...recipe, demodulation } }
    const player = playersOf(stage)
    const players = { corrected: player(), uncorrected: player() }
    held = {
      key,
      files,
      setupId: setup.id,
      stage: {
        ...stage,
        ...players,
        still: noMotion(scan.profiles.count),
        motion: deserialize(setup.motion) as Motion,
      },
    }
  }
  // Each request brings a copy of the motion, but a player knows an unchanged one by its identity.
  if (held.setupId !== setup.id) held.stage.motion = deserialize(setup.motion) as Motion
  held.setupId = setup.id
  return held.stage
}
