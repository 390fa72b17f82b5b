// Which searches `auto` runs where nothing recorded the motion, and in what order.
import { acquiredMatrix, type Scan } from '../../scan/scan.ts'
import type { Estimate, Hints } from '../estimate.ts'
import { findRigid } from '../rigid/find-rigid.ts'
import { findShift } from '../shift/estimators.ts'
import { suitsShiftSearch } from '../shift/order.ts'
import { betterWarp } from '../warp/choose.ts'

/**
 * Seeks poses, a shift and a warp, as far as the scan suits each, and keeps what explains the samples
 * best. Shots and slices go to the search for poses first.
 */
export async function findInTheData(scan: Scan, hints: Hints): Promise<Estimate> {
  const isLineByLine = suitsShiftSearch(scan)
  if (isLineByLine && acquiredMatrix(scan)[2] > 1) return inBreathHold(scan, hints)
  const rigid = await findRigid(scan, hints)
  const best =
    hasMoved(rigid) || !isLineByLine ? rigid : moreTelling(rigid, await findShift(scan, hints))
  return (await betterWarp(scan, hints, best)) ?? best
}

/**
 * A volume that is taken line by line is most often a breath-hold, whose shift autofocus finds at full
 * resolution. Poses and a warp then start from that, side by side, and the greater fall of the misfit wins.
 */
async function inBreathHold(scan: Scan, hints: Hints): Promise<Estimate> {
  const shift = await findShift(scan, hints)
  const { runner } = hints
  let isAlone = false
  const progress = (stage: string, share: number): void =>
    runner.progress(isAlone ? stage : '', share)
  const [rigid, warp] = await Promise.all([
    findRigid(scan, hints, shift.motion).finally(() => (isAlone = true)),
    betterWarp(scan, { ...hints, runner: { ...runner, progress } }, shift),
  ])
  const toBeat = hasMoved(rigid) ? (rigid.evidence?.fall ?? 1) : 0
  return warp?.evidence && warp.evidence.fall > toBeat ? warp : moreTelling(shift, rigid)
}

function hasMoved({ evidence }: Estimate): boolean {
  return evidence?.verdict === 'moved'
}

function moreTelling(first: Estimate, second: Estimate): Estimate {
  return hasMoved(second) ||
    (second.evidence?.verdict === 'unmended' && first.evidence?.verdict === 'still')
    ? second
    : first
}
