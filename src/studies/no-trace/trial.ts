// One moving head, reconstructed uncorrected, with the motion that `auto` finds, and with the true one.
import type { Correction } from '../../motion/correction.ts'
import type { Estimator } from '../../motion/estimate.ts'
import { processScan } from '../../pipeline/process.ts'
import { parseRecipe, type RecipeInput } from '../../pipeline/recipe.ts'
import { middleSlice, type Plane } from '../../scan/image.ts'
import { noMotion, voxelMm } from '../../scan/motion.ts'
import { acquiredMatrix } from '../../scan/scan.ts'
import type { HeadOptions } from '../../simulate/head/settings.ts'
import { simulateHead } from '../../simulate/head/simulate.ts'
import type { Runner } from '../../work/task.ts'
import { errorAtBestPose } from './best-pose.ts'

/** `hidesShots` gives the search the lines alone, as a scan with no echo train does. */
export const SCANS = {
  shots: { title: '8 shots', head: {} },
  lines: { title: 'Line by line', head: { order: 'linear', shots: 16 }, hidesShots: true },
  'one-coil': { title: 'One coil', head: { coils: 1 } },
  accelerated: { title: 'R = 2', head: { acceleration: 2 } },
  nodding: { title: 'Through the slice', head: { throughSlice: [3] } },
  radial: { title: 'Radial', head: { trajectory: 'radial' } },
  propeller: { title: 'PROPELLER', head: { trajectory: 'propeller' } },
  volume: { title: '3D', head: { matrix: [48, 40, 32] } },
} satisfies Record<string, { title: string; head: HeadOptions; hidesShots?: boolean }>

export type ScanName = keyof typeof SCANS
export const WAYS = ['uncorrected', 'found', 'true'] as const

/** For each degree of turn: 4° goes with 3 pixels of a 128² image over 240 mm. */
const SHIFT_MM = 1.4

export interface Conditions {
  scan: ScanName
  rotationDeg: number
  snr: number
  seed: number
}

export interface Trial extends Conditions {
  /** One for each of `WAYS`. */
  outcomes: { plane: Plane; nrmse: number; correction: Correction }[]
}

export async function runTrial(
  conditions: Conditions,
  matrix: number,
  runner: Runner,
): Promise<Trial> {
  const { rotationDeg, snr, seed } = conditions
  const kind = SCANS[conditions.scan]
  const head = simulateHead(
    {
      matrix: [matrix],
      ...kind.head,
      motion: 'jolt',
      rotation: rotationDeg,
      shift: SHIFT_MM * rotationDeg,
      snr,
      seed,
    },
    runner,
  )
  const scan = 'hidesShots' in kind ? { ...head.scan, shots: undefined } : head.scan
  const shape = acquiredMatrix(scan)
  const truth = { shape, voxelMm: voxelMm(scan), values: head.truth.values, inside: head.inside }
  const known: Estimator = () => ({
    method: 'poses',
    needsModel: true,
    motion: {
      ...noMotion(scan.profiles.count),
      stateOf: Uint32Array.from(head.scan.shots),
      states: head.poses.map((pose) => ({ ...pose, phaseRad: 0 })),
    },
    notes: [],
  })
  const requests: [RecipeInput, Estimator?][] = [[{}], [{ motion: 'auto' }], [{}, known]]
  const outcomes: Trial['outcomes'] = []
  for (const [recipe, estimator] of requests) {
    const { image, correction } = await processScan({
      scan,
      recipe: parseRecipe(recipe),
      runner,
      estimator,
    })
    const [width, height] = shape
    const values = image.values.slice(middleSlice(image) * width * height).slice(0, width * height)
    outcomes.push({
      plane: { width, height, values },
      nrmse: errorAtBestPose(image.values, truth),
      correction,
    })
  }
  return { ...conditions, outcomes }
}
