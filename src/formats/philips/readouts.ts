// What both of Philips's exports say about each readout, and how that becomes a scan's profiles.
import { InputError } from '../../scan/input-error.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { note, type Note } from '../../scan/notes.ts'
import { emptyProfiles, type Profiles } from '../../scan/scan.ts'
import { numberLabels } from '../labels.ts'

/** The scanner's own labels, under the names that a .list gives them. */
export interface Readout {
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
  /** The scanner's number for each index. */
  echoes: number[]
  locations: number[]
  frames: number
}

/** Mixes are interleaved sequences with sizes of their own. The one with the most profiles is the image. */
export function chooseMix(
  name: string,
  readouts: readonly Readout[],
  asked: number | undefined,
  notes: Note[],
): number {
  const counts = new Map<number, number>()
  for (const { mix } of readouts) counts.set(mix, (counts.get(mix) ?? 0) + 1)
  const mixes = [...counts.keys()].sort((a, b) => a - b)
  if (asked !== undefined && !counts.has(asked))
    throw new InputError(`${name} has no mix ${asked}.`, `Pass --mix ${mixes.join(' or ')}.`)
  const chosen =
    asked ?? mixes.reduce((a, b) => ((counts.get(b) ?? 0) > (counts.get(a) ?? 0) ? b : a))
  if (asked === undefined && mixes.length > 1)
    notes.push(
      note(
        `${name} holds the mixes ${mixes.join(', ')}. Mix ${chosen} is used, and --mix picks another.`,
      ),
    )
  return chosen
}

/** The excitation of each readout. The echoes of a train, which count up from 0, share one. */
export function excitationsOf(
  readouts: readonly Readout[],
  hasSpinEchoTrains: boolean,
): Map<Readout, number> {
  const trains = new Map<number, { excitation: number; rf: number; grad: number }>()
  const excitations = new Map<Readout, number>()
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

export function labelProfiles(
  name: string,
  readouts: readonly Readout[],
  excitations: Map<Readout, number>,
): Labelled {
  const profiles = emptyProfiles(readouts.length)
  const echoes = numberLabels(readouts, ({ echo }) => echo, profiles.echo)
  const locations = numberLabels(readouts, ({ loca }) => loca, profiles.slice)
  const frameOf = ({ dyn, card, extr1, extr2 }: Readout): number =>
    ((dyn * 4096 + card) * 4096 + extr1) * 4096 + extr2
  const frames = numberLabels(readouts, frameOf, profiles.frame).length
  checkMatrix(name, [echoes.length, locations.length, frames])
  const first = excitations.get(readouts[0]) ?? 0
  readouts.forEach((readout, p) => {
    profiles.ky[p] = readout.ky
    profiles.kz[p] = readout.kz
    profiles.excitation[p] = Math.max(0, (excitations.get(readout) ?? 0) - first)
  })
  return { profiles, echoes, locations, frames }
}
