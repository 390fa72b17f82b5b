import { receiverOfProfiles } from '../../scan/receiver.ts'
import { emptyProfiles, type Scan } from '../../scan/scan.ts'
import { numberLabels } from '../labels.ts'

/** The profile `from` was taken at the time that the scan so far gives to the profile `slot`. */
interface Move {
  from: number
  slot: number
}

/** The scan with the profiles that `moves` list, in their order. */
export function rearranged(scan: Scan, moves: readonly Move[]): Scan {
  const { profiles: old, timesS } = scan
  if (moves.length === old.count && moves.every(({ from, slot }, p) => from === p && slot === p))
    return scan
  const profiles = emptyProfiles(moves.length)
  for (const label of ['frame', 'echo', 'slice', 'ky', 'kz'] as const)
    moves.forEach(({ from }, p) => (profiles[label][p] = old[label][from]))
  const excitationOf = ({ slot }: Move): number => old.excitation[slot]
  if (moves.length < old.count) numberLabels(moves, excitationOf, profiles.excitation)
  else profiles.excitation.set(moves.map(excitationOf))
  return {
    ...scan,
    profiles,
    timesS: timesS && Float64Array.from(moves, ({ slot }) => timesS[slot]),
    storage: movedStorage(scan, moves),
  }
}

function movedStorage(scan: Scan, moves: readonly Move[]): Scan['storage'] {
  const { storage, coils, profiles } = scan
  if (storage.kind === 'memory') {
    const length = 2 * scan.samples
    const values = new Float32Array(length * coils * moves.length)
    for (let coil = 0; coil < coils; coil++)
      moves.forEach(({ from }, p) => {
        const at = length * (coil * profiles.count + from)
        values.set(storage.values.subarray(at, at + length), length * (coil * moves.length + p))
      })
    return { kind: 'memory', values }
  }
  const { offsets, layoutOfProfile, phaseRadOfProfile, receiver } = storage
  const moved = (values: ArrayLike<number>): number[] => moves.map(({ from }) => values[from])
  return {
    ...storage,
    offsets: new Float64Array(coils * moves.length).map(
      (_, i) => offsets[coils * moves[Math.floor(i / coils)].from + (i % coils)],
    ),
    layoutOfProfile: Uint32Array.from(moved(layoutOfProfile)),
    phaseRadOfProfile: Float32Array.from(moved(phaseRadOfProfile)),
    receiver:
      receiver &&
      receiverOfProfiles(
        receiver,
        moves.map(({ from }) => from),
      ),
  }
}
