import { diskFiles } from '../main/files.ts'
import { nrmse } from '../src/measure/errors.ts'
import { range, rootMeanSquare } from '../src/numerics/statistics.ts'
import { findMotion, prepared, processScan } from '../src/pipeline/process.ts'
import { parseRecipe } from '../src/pipeline/recipe.ts'
import type { VdsSettings } from '../src/simulate/vds/settings.ts'
import { simulateVds } from '../src/simulate/vds/simulate.ts'
import { reportSettings } from '../src/studies/vds/noise-trial.ts'
import { poseErrors, type PoseErrors } from '../src/studies/vds/pose-errors.ts'
import { inlineRunner } from '../src/work/task.ts'
import type { Benchmark } from './harness/benchmark.ts'
import type { Finding } from './harness/findings.ts'

const SEEDS = 10
const TARGETS: (Partial<VdsSettings> & { most?: PoseErrors })[] = [
  { object: 'shapes', snr: 40, most: { rotationDeg: 0.03, shiftPx: 0.03 } },
  { object: 'head', snr: 40, most: { rotationDeg: 0.03, shiftPx: 0.03 } },
  { object: 'shapes', snr: 20, rotation: 170, most: { rotationDeg: 0.15, shiftPx: 0.06 } },
  { object: 'head', snr: 20, rotation: 170, most: { rotationDeg: 0.15, shiftPx: 0.06 } },
  { object: 'shapes', snr: 10, most: { rotationDeg: 0.2, shiftPx: 0.25 } },
  { object: 'head', snr: 10 },
]
const COIL_MOTIONS = [
  { rotation: 5, shift: 3 },
  { rotation: 45, shift: 20 },
]

const runner = inlineRunner({ files: diskFiles(), progress: () => undefined })

function* poseFindings(what: string, errors: PoseErrors[], most?: PoseErrors): Generator<Finding> {
  for (const key of ['rotationDeg', 'shiftPx'] as const) {
    const values = errors.map((error) => error[key])
    yield {
      what: `${what}, ${key === 'shiftPx' ? 'shift (px)' : 'rotation (°)'}`,
      value: rootMeanSquare(values),
      detail: values.length > 1 ? `worst seed ${Math.max(...values).toPrecision(2)}` : undefined,
      atMost: most?.[key],
    }
  }
}

export const benchmark: Benchmark = {
  description: 'the errors of rigid registration over many seeds, and what fixed coils cost',
  needs: [],
  async *run() {
    for (const { most, ...settings } of TARGETS) {
      const errors: PoseErrors[] = []
      for (const n of range(SEEDS)) {
        const { scan, poses } = simulateVds(reportSettings({ ...settings, seed: n + 1 }), runner)
        const {
          correction: { motion },
        } = await findMotion(
          prepared({
            scan,
            recipe: parseRecipe({ motion: 'rigid' }),
            runner,
          }),
        )
        errors.push(poseErrors(motion, poses))
      }
      yield* poseFindings(`${settings.object} at ${settings.snr} dB`, errors, most)
    }
    const recipe = parseRecipe({ motion: 'rigid', method: 'tv' })
    for (const motion of COIL_MOTIONS) {
      for (const coils of [1, 2, 8]) {
        const moving = simulateVds(reportSettings({ object: 'head', coils, ...motion }), runner)
        const { image, correction } = await processScan({ scan: moving.scan, recipe, runner })
        const what = `±${motion.rotation}°, coils: ${coils}`
        yield* poseFindings(what, [poseErrors(correction.motion, moving.poses)])
        yield { what: `${what}, NRMSE with TV`, value: nrmse(image.values, moving.truth()) }
      }
    }
  },
}
