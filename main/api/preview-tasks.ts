// The quick work, which has a thread of its own so that it never waits for a reconstruction.
import { prepareScan } from '../../src/pipeline/prepare.ts'
import { findMotion } from '../../src/pipeline/process.ts'
import { phasePlane, reportCoils } from '../../src/playback/coil-views.ts'
import { kspaceMap } from '../../src/playback/kspace-map.ts'
import { combinedPlane, type Player } from '../../src/playback/player.ts'
import { reportSampling } from '../../src/playback/sampling-report.ts'
import type { Answers } from '../../src/protocol/answers.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { groupAt } from '../../src/scan/groups.ts'
import type { Plane, PlaneIndex } from '../../src/scan/image.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { changesNothing, type Motion } from '../../src/scan/motion.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { defineTask, inlineRunner } from '../../src/work/task.ts'

import { stageOf } from './preview-stage.ts'
import { scanInfo } from './scan-info.ts'
import type { Findings, HeldSetup } from './setups.ts'
import { benchFor, type Benched } from './worker-bench.ts'

type View<Name extends 'coils' | 'preview' = 'coils'> = Omit<RequestOf<Name>, 'setup'> &
  Benched & { setup: HeldSetup }

export const correctTask = defineTask(
  'correct',
  async ({ path, recipe, bench }: RequestOf<'correct'> & Benched, context): Promise<Findings> => {
    const { request, sources } = await benchFor(bench).openRequest(path, recipe)
    const { estimate, correction } = await findMotion({ ...request, runner: inlineRunner(context) })
    const notes = [...request.scan.notes, ...correction.notes]
    return { scan: scanInfo(request.scan), correction, motion: estimate.motion, sources, notes }
  },
)

export const previewTask = defineTask(
  'preview',
  async (input: View<'preview'>, context): Promise<Answers['preview']> => {
    const { index, taken, part, coil } = input
    const stage = await stageOf(benchFor(input.bench), input.setup, context)
    async function planeFrom(player: Player, motion: Motion): Promise<Plane> {
      const planes = await player({ motion, index, taken })
      if (coil !== undefined)
        planes.coils = planes.coils.slice(Math.min(coil, planes.coils.length - 1)).slice(0, 1)
      return part === 'phase' ? phasePlane(planes) : combinedPlane(planes)
    }
    const corrected = await planeFrom(stage.corrected, stage.motion)
    if (!input.withUncorrected) return { taken, corrected }
    if (changesNothing(stage.motion)) return { taken, corrected, uncorrected: corrected }
    return { taken, corrected, uncorrected: await planeFrom(stage.uncorrected, stage.still) }
  },
)

/** Here, and for the trajectory, `index.slice` counts slabs. */
export const kspaceTask = defineTask(
  'kspace',
  async ({ path, recipe, index, bench }: RequestOf<'kspace'> & Benched, { files }) => {
    const scan = prepareScan((await benchFor(bench).openScan(path, recipe)).scan, recipe)
    return kspaceMap(scan, checked(scan, index), files)
  },
)

export const trajectoryTask = defineTask(
  'trajectory',
  async ({ setup, index, bench }: View, context) => {
    const stage = await stageOf(benchFor(bench), setup, context)
    return reportSampling(
      stage,
      groupAt(stage.scan, checked(stage.scan, index)).profiles,
      stage.motion,
    )
  },
)

export const coilsTask = defineTask('coils', async ({ setup, index, bench }: View, context) => {
  const everyCoil = { excludeCoils: undefined, whiten: false }
  const { scan, corrected, motion } = await stageOf(benchFor(bench), setup, context, everyCoil)
  const planes = await corrected({ motion, index, taken: scan.profiles.count })
  return reportCoils(scan, planes, setup.recipe.excludeCoils ?? [])
})

function checked({ name, frames, echoes, slices }: Scan, index: PlaneIndex): PlaneIndex {
  if (index.frame < frames && index.echo < echoes && index.slice < slices) return index
  throw new InputError(`${name} has no such frame, echo or slice.`, 'Choose another.')
}
