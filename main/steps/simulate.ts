// A preset's files are made in memory and read back, so the scan is the one that `simulate -o` writes.
import type * as z from 'zod'
import { attachPoses } from '../../src/pipeline/attach-poses.ts'
import { attachTrace } from '../../src/pipeline/attach-trace.ts'
import { readOptionsOf } from '../../src/pipeline/prepare.ts'
import { parseRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import { readImage } from '../../src/formats/images/read-image.ts'
import { correctedInMemory } from '../../src/formats/in-memory.ts'
import { readMaps } from '../../src/formats/arrays/read-maps.ts'
import { readPoses } from '../../src/formats/poses/read-poses.ts'
import { readScan } from '../../src/formats/read-scan.ts'
import { motionOfTable } from '../../src/motion/poses/motion-of-table.ts'
import type { MapArray } from '../../src/recon/job.ts'
import { joinBytes, type Files } from '../../src/scan/files.ts'
import { arrayShape } from '../../src/scan/image.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { noMotion, type Motion } from '../../src/scan/motion.ts'
import type { Scan } from '../../src/scan/scan.ts'
import type { breathHoldSettings } from '../../src/simulate/breath-hold/settings.ts'
import type { freeBreathingSettings } from '../../src/simulate/free-breathing/settings.ts'
import type { headSettings } from '../../src/simulate/head/settings.ts'
import type { SimulatedFile } from '../../src/simulate/simulation.ts'
import type { vdsSettings } from '../../src/simulate/vds/settings.ts'
import { fingerprintOf } from '../fingerprint.ts'
import { memoryFiles } from './memory-files.ts'
import type { RunOptions } from './run-options.ts'
import { withWorkbench } from './run.ts'
import { handOut } from './source.ts'

/** The flags of each `simulate PRESET`, in camel case. */
export interface PresetSettings {
  'breath-hold': z.input<typeof breathHoldSettings>
  'free-breathing': z.input<typeof freeBreathingSettings>
  vds: z.input<typeof vdsSettings>
  head: z.input<typeof headSettings>
}

export interface Simulation {
  scan: Scan
  /** The image at rest and without noise, shaped as a result is. */
  truth: { shape: number[]; values: Float32Array }
  /** What the object did, where that is rigid. */
  motion: Motion
  /** The coils' true sensitivities, where the preset gives them. */
  maps?: MapArray
  /** What corrects the scan, with its trace or poses. */
  recipe: Recipe
}

type Names = Partial<Record<SimulatedFile['role'], string>>

/** Makes a scan of a moving object, with the truth to compare with. Nothing is written. */
export async function simulate<Name extends keyof PresetSettings>(
  name: Name,
  settings: PresetSettings[Name] = {},
  run: RunOptions = {},
): Promise<Simulation> {
  const { PRESETS } = await import('../../src/simulate/presets.ts')
  const preset = PRESETS.find((candidate) => candidate.name === name)
  if (!preset)
    throw new InputError(
      `There is no preset named ${name}.`,
      `Use one of ${PRESETS.map((known) => known.name).join(', ')}.`,
    )
  const parsed = preset.settings.safeParse(settings)
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues
    throw new InputError(
      `The settings of ${name} are not valid${path.length > 0 ? ` at "${path.join('.')}"` : ''}. ${message}.`,
      `They are the flags of "stillscan simulate ${name}", in camel case.`,
    )
  }
  const contents = new Map<string, Uint8Array>()
  const names: Names = {}
  const recipe = await withWorkbench(run, (workbench) =>
    workbench.withRunner(async (runner) => {
      const made = await preset.simulate(parsed.data, runner)
      for (const { role, suffix, content } of made.files) {
        const pieces: Uint8Array[] = []
        // A writer may fill one buffer again and again.
        for await (const piece of content) pieces.push(new Uint8Array(piece))
        contents.set((names[role] = name + suffix), joinBytes(pieces))
      }
      return parseRecipe(made.recipe)
    }, run),
  )
  return readBack(memoryFiles(contents), names, recipe)
}

async function readBack(files: Files, names: Names, usual: Recipe): Promise<Simulation> {
  const { scan: scanName = '', truth: truthName = '', samples, trace, poses, maps } = names
  const { duration, fov, te, field } = usual
  const read = await readScan(scanName, files, readOptionsOf(usual))
  const scan = handOut({
    // Workers open files on the disk, so the samples cannot stay in these.
    read: read.storage.kind === 'memory' ? read : correctedInMemory(read, files, () => undefined),
    recipe: { duration, fov, te, field },
    fingerprint: fingerprintOf(samples ? [scanName, samples] : [scanName], files),
  })
  const { image } = await readImage(truthName, files)
  const table = names.motion ?? poses
  const stored = maps === undefined ? undefined : await readMaps(maps, files)
  const traced = trace ? (await attachTrace(usual, trace, files)).recipe : usual
  return {
    scan,
    truth: { shape: arrayShape(image), values: image.values },
    motion: table
      ? motionOfTable(scan, (await readPoses(table, files)).table).motion
      : noMotion(scan.profiles.count),
    ...(stored && { maps: { shape: stored.shape, values: stored.values } }),
    recipe: poses ? (await attachPoses(traced, poses, files)).recipe : traced,
  }
}
