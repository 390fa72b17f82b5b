// Excitations and trains from counters of the echoes. These hold garbage in scans without trains.
import type { Records } from './records.ts'

/** The excitation of each listed record. The echoes of a train, which count up from 0, share one. */
export function excitationsByCounters(
  { echo, spinEcho, gradientEcho }: Records,
  list: number[],
  hasSpinEchoTrains = false,
): number[] {
  const trains = new Map<number, { excitation: number; spin: number; gradient: number }>()
  return list.map((r) => {
    let train = trains.get(echo[r])
    if (!train) trains.set(echo[r], (train = { excitation: -1, spin: NaN, gradient: NaN }))
    const goesOn =
      gradientEcho[r] === train.gradient + 1 ||
      (hasSpinEchoTrains && spinEcho[r] === train.spin + 1)
    if (!goesOn) train.excitation++
    train.gradient = goesOn || gradientEcho[r] === 0 ? gradientEcho[r] : NaN
    train.spin = goesOn || spinEcho[r] === 0 ? spinEcho[r] : NaN
    return train.excitation
  })
}

/** The train of each listed record. The counter is believed only where most trains climb through it. */
export function trainsByCounters(
  { spinEcho, gradientEcho, echo, slice }: Records,
  list: number[],
): Int32Array | undefined {
  const climbing = new Set<number>()
  let train = -1
  const trains = Int32Array.from(list, (r, p) => {
    const last = list[Math.max(0, p - 1)]
    const climbs = spinEcho[r] === spinEcho[last] + 1
    const staysOnEcho =
      spinEcho[r] === spinEcho[last] &&
      (gradientEcho[r] === gradientEcho[last] + 1 || echo[r] > echo[last])
    if (slice[r] !== slice[last] || !(climbs || staysOnEcho)) return ++train
    if (climbs) climbing.add(train)
    return train
  })
  return 2 * climbing.size > train + 1 ? trains : undefined
}
