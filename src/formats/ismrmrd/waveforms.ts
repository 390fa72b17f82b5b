// ISMRMRD's breathing waveform, which comes in pieces.
import { median } from '../../numerics/statistics.ts'
import type { Breathing } from '../core/header.ts'
import { damaged } from '../damaged.ts'

export interface Piece {
  ticks: number
  stepS: number
  values: number[]
}

/** The format's number for breathing. 0 is the ECG and 1 the pulse. */
export const RESPIRATORY = 2

/** Where the vendor's tick is not known, one piece ends as the next begins, or else TR tells it. */
export function breathingOf(
  name: string,
  pieces: Piece[],
  knownTickS: number | undefined,
  likelyTickS: number,
): Breathing {
  pieces.sort((a, b) => a.ticks - b.ticks)
  const ticksPerSample = median(
    pieces.slice(1).map(({ ticks }, i) => (ticks - pieces[i].ticks) / pieces[i].values.length),
  )
  const ticks = pieces.flatMap(({ ticks: start, stepS, values }) => {
    const step = stepS / (knownTickS ?? NaN) || ticksPerSample || stepS / likelyTickS
    if (!(step > 0 && step < Infinity))
      throw damaged(name, 'its breathing waveform has no usable clock')
    return values.map((_, n) => start + n * step)
  })
  return { ticks, values: pieces.flatMap(({ values }) => values) }
}
