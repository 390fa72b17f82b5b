// `--motion warp`: displacement = the breathing × a smooth field.
import { fieldOf } from '../../model/coarse.ts'
import { extent, indexOfLargest, product, range } from '../../numerics/statistics.ts'
import { groupsOf } from '../../scan/groups.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'
import { type Scan, type Vec3 } from '../../scan/scan.ts'
import { collect, mapInOrder } from '../../work/task.ts'
import { breathingOf } from '../breathing/breathing.ts'
import { noBreathingError, type Breathing, type NoBreathing } from '../breathing/outcome.ts'
import type { Estimate, Estimator, Hints } from '../estimate.ts'
import { evidenceNote } from '../evidence.ts'
import { findShift } from '../shift/estimators.ts'
import { orderOf, suitsShiftSearch } from '../shift/order.ts'
import { fieldOver, normalised, type Guess } from './guess.ts'
import { levelsOf, wholeLevel } from './level.ts'
import { estimateOf } from './outcome.ts'
import { fieldTask, STAGE, type FieldFound, type FieldSearch } from './seek.ts'

/** What a search starts from. */
export interface Lead {
  /** At each profile, from the position that the image is to show. */
  signal: Float64Array
  /** True if the data are to give the signal, or add to it. */
  isOpen?: boolean
  /** A shift to start from, in mm for each unit of the signal. */
  shiftMm?: Vec3
  /** True if the field is to beat that shift, and not merely no motion. */
  rivalsShift?: boolean
}

/** A field has some hundred unknowns in a slice, and each breath needs its share of k-space. */
const FEWEST_PROFILES = 48
/** Of a shift's pieces, which makes about one for each plane of a volume. */
const PIECE_SHARE = 0.67

/** A scan with this many times the last level's voxels gained from a finer spline, and coarser ones lost. */
const FINE = 3

/** Undoes the motion of organs. A scan in which no field beats chance is left alone. */
export const findWarp: Estimator = async (scan, hints) => {
  const obstacle = whyNoWarp(scan)
  if (obstacle)
    throw new InputError(obstacle, 'Use --motion auto, which picks what the scan allows.', [
      change('Let the data decide', { motion: 'auto' }),
    ])
  const breathing = await breathingFor(scan, hints)
  if ('reason' in breathing && (breathing.reason === 'flat-trace' || !suitsOpenSearch(scan)))
    throw noBreathingError(scan, breathing)
  const found =
    'reason' in breathing
      ? await warpWithNoSignal(scan, hints)
      : await warpByBreathing(scan, hints, breathing)
  return {
    ...found,
    notes: [...found.notes, ...(found.evidence ? [evidenceNote(scan, found.evidence)] : [])],
  }
}

/** Why no displacement field can be fitted to the scan, as a sentence. Undefined if one can. */
export function whyNoWarp(scan: Scan): string | undefined {
  const fewest = extent(groupsOf(scan).map(({ profiles }) => profiles.length || Infinity))[0]
  if (fewest < FEWEST_PROFILES)
    return `An image of ${scan.name} has ${counted(fewest, 'profile')}, which is too few for a warp: it needs ${FEWEST_PROFILES}.`
  if (scan.kind === 'cartesian' && scan.coils === 1)
    return `${scan.name} has one coil, and a Cartesian scan shows a warp only where several coils disagree.`
  return undefined
}

/** True if the breathing can be fitted together with the field. */
export function suitsOpenSearch(scan: Scan): boolean {
  return scan.frames === 1 && suitsShiftSearch(scan)
}

/** The field takes up a trace's gain, so none is sought. An offset that no shift reveals is left to the data. */
export async function breathingFor(scan: Scan, hints: Hints): Promise<Breathing | NoBreathing> {
  const { traceGain, traceOffset } = hints.options
  const options = { ...hints.options, traceGain: traceGain === 'auto' ? undefined : traceGain }
  const breathing = await breathingOf(scan, { ...hints, options })
  const isLost = 'reason' in breathing && traceOffset === 'auto'
  return isLost
    ? breathingOf(scan, { ...hints, options: { ...options, trace: undefined } })
    : breathing
}

/** With a trace the image shows the position at the first profile, as a shift does. Otherwise it shows rest. */
export async function warpByBreathing(
  scan: Scan,
  hints: Hints,
  breathing: Breathing,
): Promise<Estimate> {
  const { signal, signalSource } = breathing
  const first = signalSource === 'trace' ? signal[0] : 0
  const slices = await fitSlices(scan, hints, { signal: signal.map((value) => value - first) })
  return { ...estimateOf(scan, slices), ...breathing }
}

/** A shift that is found gives the first signal and field. */
async function warpWithNoSignal(scan: Scan, hints: Hints): Promise<Estimate> {
  const lead = leadOf(scan, await findShift(scan, hints))
  return estimateOf(scan, await fitSlices(scan, hints, { ...lead, isOpen: true }))
}

/** The signal and direction of an estimate that is a shift; else none. */
export function leadOf(scan: Scan, { method, displacementMm, alignment, path }: Estimate): Lead {
  if (method !== 'shift' || !displacementMm)
    return { signal: new Float64Array(scan.profiles.count) }
  const shiftMm = alignment
    ? (range(3).map((axis) => Number(axis === alignment.axis)) as Vec3)
    : path?.direction
  return { signal: displacementMm, shiftMm }
}

/** Each slice has a field of its own, from the first echo of the frame that breathes most. */
export async function fitSlices(scan: Scan, hints: Hints, lead: Lead): Promise<FieldFound[]> {
  const { signal, isOpen, shiftMm, rivalsShift } = lead
  const order = scan.kind === 'cartesian' ? orderOf(scan) : undefined
  const searches: FieldSearch[] = []
  for (const slice of range(scan.slices)) {
    const frames = groupsOf(scan).filter((group) => group.slice === slice && group.echo === 0)
    const spans = frames.map(({ profiles }) => extent(Array.from(profiles, (p) => signal[p])))
    const { profiles } = frames[indexOfLargest(spans.map(([low, high]) => high - low))]
    const whole = await wholeLevel(scan, profiles, hints)
    const pieces = order && Math.ceil(PIECE_SHARE * order.pieces)
    const start: Guess = normalised({
      field: fieldOver(whole, (_, axis) => shiftMm?.[axis] ?? 0),
      given: signal,
      course:
        isOpen && order && pieces
          ? { clock: order.clock, knots: new Float64Array(pieces + 3) }
          : undefined,
    })
    const levels = levelsOf(whole, order?.outer)
    const isFine =
      levels.length > 1 && product(fieldOf(whole)) > FINE * product(levels[levels.length - 1].shape)
    searches.push({ levels, start, rivalsShift, isFine })
  }
  return collect(mapInOrder(hints.runner, STAGE, fieldTask, searches))
}
