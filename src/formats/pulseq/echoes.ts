// What a sequence does not label follows from its pulses: echoes, slices and their times.
import { indexOfLargest, median, range } from '../../numerics/statistics.ts'
import type { PlayedReadout } from './play.ts'

/** Stands for the echo of a readout that belongs to no image. */
export const SURPLUS = -1

/**
 * A path that is passed again after one excitation is the next echo. Where one is passed more often
 * than the others, as EPI's centre line is, its first passes are surplus.
 */
export function echoesOf(readouts: PlayedReadout[], paths: string[]): number[] {
  const trains = [...Map.groupBy(readouts.keys(), (i) => readouts[i].excitation).values()].map(
    (train) => [...Map.groupBy(train, (i) => paths[i]).values()],
  )
  const usual = Math.floor(median(trains.flat().map(({ length }) => length)))
  const echoes = readouts.map(() => 0)
  for (const train of trains)
    for (const passes of train) {
      const surplus = Math.max(0, passes.length - usual)
      const isUnencoded = surplus > 0 && train.length === 1
      passes.forEach(
        (i, pass) => (echoes[i] = isUnencoded || pass < surplus ? SURPLUS : pass - surplus),
      )
    }
  return echoes
}

/** From the excitation to the sample that lies nearest the centre of k-space. */
export function echoTimeS(readouts: PlayedReadout[]): number {
  const nearest = (readout: PlayedReadout, count: number): { sample: number; distance: number } => {
    const samples = range(count).map((n) => (n * (readout.samples - 1)) / Math.max(1, count - 1))
    const distances = samples.map((n) => -Math.hypot(...readout.kAt(n)))
    const best = indexOfLargest(distances)
    return { sample: samples[best], distance: -distances[best] }
  }
  const central = readouts[indexOfLargest(readouts.map((one) => -nearest(one, 3).distance))]
  const { sample } = nearest(central, 2 * central.samples - 1)
  return central.timeS + sample * central.dwellS - (central.excitation?.timeS ?? NaN)
}

/** The usual time between two excitations, among the readouts of one slice. */
export function repetitionTimeS(readouts: PlayedReadout[]): number | undefined {
  const timesS = [...new Set(readouts.flatMap(({ excitation }) => excitation?.timeS ?? []))]
  return timesS.length > 1 ? median(timesS.slice(1).map((time, i) => time - timesS[i])) : undefined
}
