import { encodeCsv } from '../../export/csv.ts'
import { encodeNpy, encodeNpz } from '../../export/npy.ts'
import type { NumericArray } from '../../export/array.ts'
import { motionColumns } from '../../motion/correction.ts'
import { asPose } from '../../motion/spiral/pose.ts'
import { motionTable } from '../../export/motion-table.ts'
import { noMotion, voxelMm } from '../../scan/motion.ts'
import type { Preset } from '../simulation.ts'
import { vdsSettings } from './settings.ts'
import { simulateVds, type MovingScan } from './simulate.ts'

export const vdsPreset: Preset<typeof vdsSettings> = {
  name: 'vds',
  title: 'A moving head on a spiral',
  description:
    'A variable-density spiral scan of an object that turns and shifts between the shots, as an .npz.',
  settings: vdsSettings,
  simulate(settings, runner) {
    const moving = simulateVds(settings, runner)
    const { scan, poses } = moving
    const motion = motionColumns(scan, {
      ...noMotion(poses.length),
      stateOf: Uint32Array.from(poses.keys()),
      states: poses.map((pose) => asPose(pose, voxelMm(scan))),
    })
    if (settings.badShot !== undefined) motion.weights[settings.badShot] = 0
    const timesS = Float64Array.from(poses, (_, shot) => (shot * settings.tr) / 1e3)
    const csv = encodeCsv(motionTable(scan, { motion, timesS }))
    const truth = { shape: scan.matrix.slice(0, 2), values: moving.truth() }
    const { offResonance } = settings
    return {
      files: [
        { role: 'scan', suffix: '.npz', content: encodeNpz(arraysOf(moving)) },
        { role: 'motion', suffix: '_motion.csv', content: [new TextEncoder().encode(csv)] },
        { role: 'truth', suffix: '_truth.npy', content: encodeNpy(truth) },
      ],
      recipe: { motion: 'rigid', method: 'tv', ...(offResonance !== 0 && { offResonance }) },
    }
  },
}

/** Under the names that the reader knows, so that the file opens with no flags. */
export function arraysOf({
  scan,
  values,
}: Pick<MovingScan, 'scan' | 'values'>): Record<string, NumericArray> {
  const { coils, samples, matrix, fovMm = [0], dwellS = 0, repetitionS = 0 } = scan
  const shape = [scan.profiles.count, samples]
  const fact = (...numbers: number[]): NumericArray => ({
    shape: [numbers.length],
    values: Float64Array.from(numbers),
  })
  return {
    d: { shape: coils > 1 ? [coils, ...shape] : shape, values, complex: true },
    k: { shape, values: scan.trajectory.coordinates, complex: true },
    matrix: { shape: [2], values: Int32Array.from(matrix.slice(0, 2)) },
    fov_mm: fact(fovMm[0], fovMm[0]),
    dwell_us: fact(1e6 * dwellS),
    tr_ms: fact(1e3 * repetitionS),
  }
}
