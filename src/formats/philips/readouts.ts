// What both of Philips's exports say about each readout.
import { InputError } from '../../scan/input-error.ts'
import { note, type Note } from '../../scan/notes.ts'
import { change } from '../../scan/remedy.ts'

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
