import { encodeCsv } from '../../export/csv.ts'
import { imageArray } from '../../export/image/arrays.ts'
import { encodeNpy } from '../../export/npy.ts'
import type { Table } from '../../export/table.ts'
import { readTrace } from '../../formats/traces/read-trace.ts'
import { MOTION_COLUMNS } from '../../export/motion-table.ts'
import { slackS, usualOffsetS } from '../../motion/trace/alignment.ts'
import type { RecipeInput } from '../../pipeline/recipe.ts'
import type { Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { MM_PER_UNIT, traceAt } from '../../scan/trace.ts'
import type { Preset } from '../simulation.ts'
import { ABDOMEN_FOV_MM } from './abdomen.ts'
import { profileTimesS, type Protocol } from './design.ts'
import { recorded, type Movement } from './movements.ts'
import { dataFile, listFile } from './philips-pair.ts'
import { breathHoldSettings, designOf, movementOf, type Settings } from './settings.ts'
import { layersOf } from './spectrum.ts'
import { trueImage } from './truth.ts'

export const breathHoldPreset: Preset<typeof breathHoldSettings> = {
  name: 'breath-hold',
  title: 'A failed breath-hold',
  description:
    'A 3D mDIXON scan of an abdomen that does not keep still, as a Philips .list and .data.',
  settings: breathHoldSettings,
  async simulate(settings, runner) {
    const movement =
      settings.trace === undefined
        ? movementOf(settings)
        : await followed(settings.trace, settings.duration, runner.files)
    const design = designOf(settings, movement)
    const layers = layersOf(design)
    const { timesS, values } = recorded(movement, design.durationS)
    const trace = [
      'time (s)\tposition (mm)',
      ...timesS.map((timeS, n) => `${timeS.toFixed(2)}\t${values[n].toFixed(4)}`),
    ]
    const text = (content: string): Uint8Array[] => [new TextEncoder().encode(content)]
    return {
      files: [
        { role: 'scan', suffix: '.list', content: listFile(design) },
        { role: 'samples', suffix: '.data', content: dataFile(design, layers, runner) },
        { role: 'trace', suffix: '_trace.txt', content: text(`${trace.join('\n')}\n`) },
        { role: 'motion', suffix: '_motion.csv', content: text(encodeCsv(trueMotion(design))) },
        {
          role: 'truth',
          suffix: '_truth.npy',
          content: encodeNpy(imageArray(trueImage(design, layers))),
        },
      ],
      recipe: recipeFor(settings, design),
    }
  },
}

async function followed(path: string, durationS: number, files: Files): Promise<Movement> {
  const { trace } = await readTrace(path, files)
  const startS = usualOffsetS(trace, durationS)
  if (trace.timesS[trace.timesS.length - 1] - startS < durationS - slackS(trace))
    throw new InputError(
      `${trace.name} is shorter than the scan's ${durationS} s.`,
      'Give a longer trace, or a shorter --duration.',
    )
  return (timeS) =>
    MM_PER_UNIT[trace.unit] * (traceAt(trace, startS + timeS) - traceAt(trace, startS))
}

/** A mask suits only a scan that has its centre and one half of k-space to keep. */
function recipeFor(
  { motion: kind, start, duration, trace }: Settings,
  { echoTimesS, fieldT }: Protocol,
): RecipeInput {
  const suitsMask =
    trace === undefined && kind === 'breathing' && (start ?? duration) > 0.52 * duration
  const te = echoTimesS.map((timeS) => Number((1e3 * timeS).toFixed(4)))
  return {
    ...(suitsMask ? { motion: 'mask', fill: 'pocs' } : { motion: 'shift' }),
    duration,
    fov: ABDOMEN_FOV_MM,
    te,
    field: fieldT,
  }
}

function trueMotion(design: Protocol): Table {
  const rows = profileTimesS(design).map((timeS, shot) => {
    const mm = design.displacementMm(timeS)
    return [shot, timeS, 1, 0, 0, 0, (mm * design.matrix[2]) / ABDOMEN_FOV_MM[2], 0, 0, mm]
  })
  return {
    columns: [...MOTION_COLUMNS.always, ...MOTION_COLUMNS.inMm].map((name) => ({ name })),
    rows,
  }
}
