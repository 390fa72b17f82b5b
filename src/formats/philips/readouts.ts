// What both of Philips's exports say about each readout, and how that becomes a scan's profiles.
import { InputError } from '../../scan/input-error.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { note, type Note } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'
import { emptyProfiles, type Profiles } from '../../scan/scan.ts'
import { numberLabels } from '../labels.ts'

/** The scanner's own labels, under the names that a .list gives them. */
export interface ScannerLabels {
  mix: number
  dyn: number
  card: number
  echo: number
  loca: number
  extr1: number
  extr2: number
  ky: number
  kz: number
  /** The place in a train of spin echoes and of gradient echoes; garbage in scans without one. */
  rf: number
  grad: number
  reversed: boolean
  samples: number
}

export interface Labelled {
  /** `ky` and `kz` are still the scanner's. */
  profiles: Profiles
  shots?: Int32Array
  /** The scanner's number for each index. */
  echoes: number[]
  locations: number[]
  frames: number
}

/** Mixes are interleaved sequences with sizes of their own. The one with the most profiles is the image. */
export function chooseMix(
  name: string,
  readouts: readonly ScannerLabels[],
  asked: number | undefined,
  notes: Note[],
): number {
  const counts = new Map<number, number>()
  for (const { mix } of readouts) counts.set(mix, (counts.get(mix) ?? 0) + 1)
  const mixes = [...counts.keys()].sort((a, b) => a - b)
  if (asked !== undefined && !counts.has(asked))
    throw new InputError(
      `${name} has no mix ${asked}.`,
      `Pass --mix ${mixes.join(' or ')}.`,
      mixes.map((mix) => change(`Use mix ${mix}`, { mix })),
    )
  const chosen =
    asked ?? mixes.reduce((a, b) => ((counts.get(b) ?? 0) > (counts.get(a) ?? 0) ? b : a))
  if (asked === undefined && mixes.length > 1)
    notes.push(
      note(
        'mix-chosen',
        `${name} holds the mixes ${mixes.join(', ')}. Mix ${chosen} is used, and --mix picks another.`,
        { values: { mixes, mix: chosen } },
      ),
    )
  return chosen
}

/** The excitation of each readout. The echoes of a train, which count up from 0, share one. */
export function excitationsOf(
  readouts: readonly ScannerLabels[],
  hasSpinEchoTrains: boolean,
): Map<ScannerLabels, number> {
  const trains = new Map<number, { excitation: number; rf: number; grad: number }>()
  const excitations = new Map<ScannerLabels, number>()
  for (const readout of readouts) {
    let train = trains.get(readout.echo)
    if (!train) trains.set(readout.echo, (train = { excitation: -1, rf: NaN, grad: NaN }))
    const { rf, grad } = readout
    const goesOn = grad === train.grad + 1 || (hasSpinEchoTrains && rf === train.rf + 1)
    if (!goesOn) train.excitation++
    train.grad = goesOn || grad === 0 ? grad : NaN
    train.rf = goesOn || rf === 0 ? rf : NaN
    excitations.set(readout, train.excitation)
  }
  return excitations
}

/**
 * The echo train of each readout, where `rf` counts along one. The column holds garbage in other
 * scans, so it is believed only where most trains climb through it.
 */
function trainsOf(readouts: readonly ScannerLabels[]): Int32Array | undefined {
  const climbing = new Set<number>()
  let train = -1
  const trains = Int32Array.from(readouts, ({ rf, grad, echo, loca }, p) => {
    const last = readouts[Math.max(0, p - 1)]
    const climbs = rf === last.rf + 1
    const staysOnEcho = rf === last.rf && (grad === last.grad + 1 || echo > last.echo)
    if (loca !== last.loca || !(climbs || staysOnEcho)) return ++train
    if (climbs) climbing.add(train)
    return train
  })
  return 2 * climbing.size > train + 1 ? trains : undefined
}

export function labelProfiles(
  name: string,
  readouts: readonly ScannerLabels[],
  excitations: Map<ScannerLabels, number>,
): Labelled {
  const profiles = emptyProfiles(readouts.length)
  const echoes = numberLabels(readouts, ({ echo }) => echo, profiles.echo)
  const locations = numberLabels(readouts, ({ loca }) => loca, profiles.slice)
  const frameOf = ({ dyn, card, extr1, extr2 }: ScannerLabels): number =>
    ((dyn * 4096 + card) * 4096 + extr1) * 4096 + extr2
  const frames = numberLabels(readouts, frameOf, profiles.frame).length
  checkMatrix(name, [echoes.length, locations.length, frames])
  const first = excitations.get(readouts[0]) ?? 0
  readouts.forEach((readout, p) => {
    profiles.ky[p] = readout.ky
    profiles.kz[p] = readout.kz
    profiles.excitation[p] = Math.max(0, (excitations.get(readout) ?? 0) - first)
  })
  return { profiles, shots: trainsOf(readouts), echoes, locations, frames }
}
