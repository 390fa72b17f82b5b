// Sorts the profiles by their breathing into states of like size (Feng et al., 2016).
import { mean, product, quantile, range, sum } from '../../numerics/statistics.ts'
import type { Gating } from '../../scan/gating.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted, percent, warning, type Note } from '../../scan/notes.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import { linesOf } from '../../scan/shots.ts'

/**
 * A state's profiles, over those that fill k-space: the least that is solved, and the least without
 * a warning. Chosen: the emptier a state, the more it borrows from the others.
 */
const FILLED = { least: 1 / 8, enough: 1 / 5 }
/**
 * The radius of the centre that each state should have, in steps of k. Chosen: it carries the
 * contrast.
 */
const CENTRE_STEPS = 4
/** The fewest profiles in a state, however small the matrix. Chosen only as a floor. */
const FEWEST_PROFILES = 4
/**
 * What lies within this share of a full breath from rest belongs to state 0, even beyond its even
 * share. Chosen small, so that it adds profiles and next to no blur.
 */
const AT_REST = 0.04

/**
 * Sorts each slice's profiles by their breathing signal, and cuts them into `count` states of like
 * size (Feng et al., 2016). State 0 may be larger, to take all that lies at rest. Throws if there
 * are too few profiles, and warns of states that are sparse or lack the centre of k-space.
 */
export function gatingOf(scan: Scan, signal: Float64Array, count: number, notes: Note[]): Gating {
  const { slice, echo } = scan.profiles
  const lines = linesOf(scan.profiles)
  const firstEchoes = range(signal.length).filter((p) => echo[p] === 0)
  const slices = [...Map.groupBy(firstEchoes, (p) => slice[p]).values()]
  const full = profilesToFill(scan)
  const fewest = Math.max(FEWEST_PROFILES, Math.ceil(FILLED.least * full))
  const available = Math.min(...slices.map(({ length }) => length))
  if (available < count * fewest) throw tooFew(scan, available, count, fewest)
  const stateOfLine = new Uint8Array(signal.length)
  let smallest = available
  for (const own of slices) {
    own.sort((a, b) => signal[a] - signal[b])
    const nearRest =
      AT_REST *
      quantile(
        own.map((p) => signal[p]),
        0.98,
      )
    const resting = own.filter((p) => signal[p] <= nearRest).length
    const spare = own.length - (count - 1) * Math.max(fewest, Math.ceil(FILLED.enough * full))
    const first = Math.max(Math.ceil(own.length / count), Math.min(resting, spare))
    const size = (own.length - first) / (count - 1)
    own.forEach(
      (p, rank) =>
        (stateOfLine[lines[p]] = rank < first ? 0 : 1 + Math.floor((rank - first) / size)),
    )
    smallest = Math.min(smallest, Math.floor(size))
  }
  const stateOf = Uint8Array.from(lines, (line) => stateOfLine[line])
  const levels = range(count).map((state) => mean(signal.filter((_, p) => stateOf[p] === state)))
  if (smallest < FILLED.enough * full)
    notes.push(
      warning(
        'states-sparse',
        `A state of ${scan.name} fills as little as ${percent(smallest / full)} of k-space, so the frames borrow from one another and show less motion than there was. Fewer --states are sharper.`,
        { values: { share: smallest / full }, remedies: ask('states') },
      ),
    )
  notes.push(...centreNotes(scan, stateOf, count))
  return { stateOf, levels }
}

/** Every spoke passes the centre of k-space, but a line on a grid is taken in just one state. */
function centreNotes(scan: Scan, stateOf: Uint8Array, count: number): Note[] {
  if (scan.kind !== 'cartesian') return []
  const { ky, kz } = scan.profiles
  const central = range(stateOf.length).filter((p) => Math.hypot(ky[p], kz[p]) <= CENTRE_STEPS)
  const linesAmong = (profiles: number[]): number =>
    new Set(profiles.map((p) => [ky[p], kz[p], scan.profiles.slice[p]].join())).size
  const states = range(count).filter(
    (state) => linesAmong(central.filter((p) => stateOf[p] === state)) < linesAmong(central) / 2,
  )
  if (states.length === 0) return []
  const text = `In ${scan.name}, most of the centre of k-space is missing from ${states.length > 1 ? 'states' : 'state'} ${states.join(', ')} and is borrowed from the others, so ghosts remain. --motion auto uses every line for one image.`
  return [
    warning('states-lack-centre', text, {
      values: { states },
      remedies: [change('Use auto', { motion: 'auto' })],
    }),
  ]
}

/** For a trajectory: the cells within its disc or ball, over those that one readout crosses. */
function profilesToFill(scan: Scan): number {
  if (scan.kind === 'cartesian') return scan.axes[1].count * scan.axes[2].count
  const {
    samples,
    matrix,
    trajectory: { coordinates, dimensions },
  } = scan
  const steps = range(samples - 1).map((n) =>
    Math.hypot(
      ...range(dimensions).map(
        (axis) =>
          matrix[axis] *
          (coordinates[(n + 1) * dimensions + axis] - coordinates[n * dimensions + axis]),
      ),
    ),
  )
  return ((Math.PI / (2 * dimensions)) * product(matrix)) / Math.max(1, sum(steps))
}

function tooFew({ name }: Scan, available: number, count: number, fewest: number): InputError {
  const states = Math.floor(available / fewest)
  const cause = `${name} has too few profiles for ${count} states: ${counted(available, 'profile')} for an image, where each state needs ${fewest}.`
  return states >= 2
    ? new InputError(cause, `Use --states ${states} or fewer.`, [
        change(`Use ${states} states`, { states }),
        ...ask('states'),
      ])
    : new InputError(cause, 'Use --motion auto, which keeps them in one image.', [
        change('Use auto', { motion: 'auto' }),
      ])
}
