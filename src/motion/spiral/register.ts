// Rigid motion of a variable-density spiral, shot by shot, from the centre that all shots share.
import { range } from '../../numerics/statistics.ts'
import { groupsOf } from '../../scan/groups.ts'
import { InputError } from '../../scan/input-error.ts'
import { changesNothing, noMotion, voxelMm, type Motion } from '../../scan/motion.ts'
import { counted, note, warning, type Note } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import type { NonCartesianScan, Scan } from '../../scan/scan.ts'
import type { Estimate, Hints } from '../estimate.ts'
import { navigatorRadius, whyNotNavigable } from './navigator.ts'
import { asPose } from './pose.ts'
import {
  LEAST_POSED_WEIGHT,
  registerSlice,
  type SliceMotion,
  type SliceRequest,
} from './register-slice.ts'
import { FEWEST_JUDGED, ringPeaks, weightsOfPeaks } from './shot-weights.ts'
import { readoutReader, shotsOfSlice } from './slice-shots.ts'

/** The shots that a warning names. Chosen to keep it to a line or two. */
const MOST_LISTED = 10
const PUBLISHED_LIMITS = {
  farahani:
    "Farahani's registration finds turns within ±45°, and can miss them in a nearly round object such as a head.",
  leung: "Leung and Plewes's registration finds turns within ±90°.",
}

/**
 * Finds the rigid motion of a variable-density spiral, in which the dense centre of each interleave
 * is a navigator of its own (Leung and Plewes; Farahani, 2004). Each slice is registered on its
 * own, over all its frames. Later echoes follow the first.
 */
export async function registerShots(asked: Scan, hints: Hints): Promise<Estimate> {
  const request = checked(asked, hints)
  const { scan, registration } = request
  const motion = noMotion(scan.profiles.count)
  const notes: Note[] = []
  for (const slice of range(scan.slices)) {
    if (shotsOfSlice(scan, slice).length < (request.still ? 1 : 2)) continue
    const found = await registerSlice(request, slice)
    writeSlice(motion, scan, slice, found)
    notes.push(...referenceNotes(request, slice, found))
  }
  if (registration === 'default') lowerSpikes(motion, request)
  else notes.push(note('registration-limit', PUBLISHED_LIMITS[registration]))
  notes.push(...outcomeNotes(scan, motion))
  return { method: 'rigid', motion, navigatorRadius: navigatorRadius(scan), notes }
}

function checked(scan: Scan, { options, still, demodulation, runner }: Hints): SliceRequest {
  const { registration, referenceShot } = options
  const obstacle = whyNotNavigable(scan, still !== undefined)
  if (obstacle !== undefined || scan.kind === 'cartesian')
    throw new InputError(
      obstacle ?? '',
      'Leave out --static, --registration and --no-search, which need a variable-density spiral. If this is one, check --matrix.',
      ask('matrix'),
    )
  const shots = Math.min(
    ...range(scan.slices).map((slice) => shotsOfSlice(scan, slice).length || Infinity),
  )
  if ((referenceShot ?? 0) >= shots)
    throw new InputError(
      `${scan.name} has ${counted(shots, 'shot')} in a slice, so it has no shot ${referenceShot}.`,
      `Give --reference-shot a number from 0 to ${shots - 1}.`,
      ask('referenceShot'),
    )
  return {
    registration,
    referenceShot,
    demodulation,
    runner,
    scan,
    still: still && checkedStill(still, scan),
  }
}

function checkedStill(still: Scan, scan: NonCartesianScan): NonCartesianScan {
  const describe = (of: Scan): string =>
    of.kind === 'cartesian'
      ? 'is Cartesian'
      : `has a ${of.matrix.slice(0, of.trajectory.dimensions).join('×')} matrix, ${counted(of.coils, 'coil')} and ${counted(of.slices, 'slice')}`
  if (still.kind === 'non-cartesian' && describe(still) === describe(scan)) return still
  throw new InputError(
    `${still.name} cannot be the reference: it ${describe(still)}, and ${scan.name} ${describe(scan)}.`,
    'Give --static a still scan with the same protocol, or use --reference-shot.',
    ask('static', 'referenceShot'),
  )
}

/** The nth profile of every echo belongs to the nth shot. */
function writeSlice(
  motion: Motion,
  scan: Scan,
  slice: number,
  { poses, weights }: SliceMotion,
): void {
  const first = motion.states.length
  motion.states.push(...poses.map((pose) => asPose(pose, voxelMm(scan))))
  const taken = new Uint32Array(scan.echoes)
  for (let p = 0; p < scan.profiles.count; p++) {
    if (scan.profiles.slice[p] !== slice) continue
    const shot = Math.min(poses.length - 1, taken[scan.profiles.echo[p]]++)
    motion.weights[p] = weights[shot]
    motion.stateOf[p] = first + shot
  }
}

function lowerSpikes({ weights }: Motion, { scan, runner }: SliceRequest): void {
  const read = readoutReader(scan, runner.files)
  for (const { profiles } of groupsOf(scan).filter(
    ({ profiles }) => profiles.length >= FEWEST_JUDGED,
  )) {
    weightsOfPeaks(Array.from(profiles, (p) => ringPeaks(read(p)))).forEach((weight, n) => {
      weights[profiles[n]] = Math.min(weights[profiles[n]], weight)
    })
  }
}

function referenceNotes(
  { scan, referenceShot }: SliceRequest,
  slice: number,
  { reference, weights }: SliceMotion,
): Note[] {
  const where = scan.slices > 1 ? ` of slice ${slice}` : ''
  if (reference === undefined) return []
  if (referenceShot === undefined)
    return reference === 0
      ? []
      : [
          note(
            'reference-shot-replaced',
            `Shot 0${where} has a low weight, so shot ${reference} is the reference.`,
          ),
        ]
  return weights[reference] >= LEAST_POSED_WEIGHT
    ? []
    : [
        warning(
          'reference-shot-bad',
          `Shot ${reference}${where} fits no pose, so the image may lie anywhere. Choose another --reference-shot.`,
        ),
      ]
}

function outcomeNotes(scan: Scan, motion: Motion): Note[] {
  if (changesNothing(motion))
    return [
      note(
        'shots-still',
        `The shots of ${scan.name} show no motion above the noise, so they stay as they are.`,
      ),
    ]
  const low = range(scan.profiles.count).filter((p) => motion.weights[p] < 0.5)
  if (low.length === 0) return []
  const listed = low.slice(0, MOST_LISTED).join(', ') + (low.length > MOST_LISTED ? ', …' : '')
  return [
    warning(
      'shots-low-weight',
      `Low weight for ${counted(low.length, 'shot')} of ${scan.name} (${listed}): a spike, or a centre unlike that of the other shots.`,
    ),
  ]
}
