// From fitted fields to an estimate and its evidence.
import { extent, indexOfLargest, mean, rootMeanSquare } from '../../numerics/statistics.ts'
import { AT_REST, noMotion, voxelMm, type Field, type Motion } from '../../scan/motion.ts'
import { rounded, warning, type Note } from '../../scan/notes.ts'
import type { Scan, Vec3 } from '../../scan/scan.ts'
import type { Estimate, Evidence } from '../estimate.ts'
import { lengthUnit } from '../shift/course.ts'
import { AXIS_LETTERS } from '../trace/alignment.ts'
import { breathsOf, scaledField } from './guess.ts'
import { CHANCE, type FieldFound } from './seek.ts'

/** Breaths are kept to this many steps, which is far finer than the model's bins and keeps a record short. */
const BREATH_STEPS = 200
/** A field that stays below this, in acquired pixels, blurs less than interpolation does. */
const LEAST_PX = 0.7

/** `slices` has the fit of each slice or slab. Those that do not beat chance are left as they are. */
export function estimateOf(scan: Scan, slices: FieldFound[]): Estimate & { evidence: Evidence } {
  const { count, slice } = scan.profiles
  const voxel = voxelMm(scan)
  const inPixels = (mm: Vec3): number => Math.hypot(...mm.map((own, axis) => own / voxel[axis]))
  const largestPx = ({ summary: { largestMm, rootMeanSquareMm } }: FieldFound): number =>
    (largestMm * inPixels(rootMeanSquareMm)) / (Math.hypot(...rootMeanSquareMm) || 1)
  const moves = slices.map((own) => own.fall > CHANCE && largestPx(own) > LEAST_PX)
  const moved = slices.filter((_, n) => moves[n])
  const fall = mean((moved.length > 0 ? moved : slices).map((own) => own.fall))
  const weighed = { measure: 'misfit', fall, chance: CHANCE } as const
  if (moved.length === 0)
    return {
      ...{ method: 'none', motion: noMotion(count), notes: [] },
      evidence: {
        ...{ ...weighed, verdict: 'still', score: 0 },
        confidence: fall < CHANCE / 2 ? 'high' : 'moderate',
        summary: 'shows no organs that move',
      },
    }
  const ofSlices = slices.map(({ guess }) => breathsOf(guess))
  const breaths = Float64Array.from(slice, (n, p) => (moves[n] ? ofSlices[n][p] : 0))
  const fields = slices.map(({ guess }, n) => scaledField(guess.field, Number(moves[n])))
  const { largestMm, rootMeanSquareMm } = moved[indexOfLargest(moved.map(largestPx))].summary
  const [low, high] = extent(breaths)
  const middle = mean(breaths)
  const isUnchecked = moved.some(({ guess }) => guess.course && guess.field.shape[2] === 1)
  const size = `${rounded(largestMm * (high - low), 2)} ${lengthUnit(scan, rootMeanSquareMm)}`
  return {
    ...{ method: 'warp', needsModel: true, motion: breathingMotion(breaths, fields) },
    notes: isUnchecked ? [uncheckedWarning(scan)] : [],
    signal: breaths.map((breath) => breath * largestMm),
    evidence: {
      ...{ ...weighed, verdict: 'moved' },
      confidence: isUnchecked
        ? 'low'
        : fall > 4 * CHANCE
          ? 'high'
          : fall > 2 * CHANCE
            ? 'moderate'
            : 'low',
      score: rootMeanSquare(breaths.map((breath) => breath - middle)) * inPixels(rootMeanSquareMm),
      summary: `has organs that moved by up to ${size}, mostly along ${AXIS_LETTERS[indexOfLargest(rootMeanSquareMm)]}`,
    },
  }
}

/** A slice has one line for each breath, which is too little to tell a right signal from a wrong one. */
function uncheckedWarning({ name }: Scan): Note {
  return warning(
    'warp-unchecked',
    `The breathing in ${name} had to be fitted to a single slice, where a warp can leave more error than it takes away. Compare the image with the uncorrected one, or give a trace with --trace FILE.`,
    { remedies: [{ kind: 'attach', file: 'trace' }] },
  )
}

function breathingMotion(breaths: Float64Array, fields: Field[]): Motion {
  const steps = breaths.map((breath) => Math.round(breath * BREATH_STEPS) + 0)
  const places = new Map([...new Set(steps)].map((step, n) => [step, n]))
  return {
    weights: new Float32Array(breaths.length).fill(1),
    stateOf: Uint32Array.from(steps, (step) => places.get(step) ?? 0),
    states: Array.from(places.keys(), (step) => ({ ...AT_REST, breath: step / BREATH_STEPS })),
    fields: fields.map((field) => ({
      ...field,
      knotsMm: field.knotsMm.map((mm) => Number(mm.toFixed(2)) + 0),
    })),
  }
}
