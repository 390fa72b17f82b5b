// `--motion auto`: whether a warp is to take the place of the best correction so far.
import { acquiredMatrix, type Scan } from '../../scan/scan.ts'
import type { Estimate, Hints } from '../estimate.ts'
import {
  breathingFor,
  fitSlices,
  leadOf,
  suitsOpenSearch,
  warpByBreathing,
  whyNoWarp,
} from './find-warp.ts'
import { estimateOf } from './outcome.ts'

/** No warp's misfit has fallen by more than this share. */
const NEARLY_ALL = 0.9

/**
 * A warp, if it lowers the misfit by more than chance: against the shift where `best` is one, and else
 * against no motion. To replace poses, it must explain more than they do. A mask stands, as it is picked only
 * where the lines that it keeps make up for the rest. With or without a trace.
 */
export async function betterWarp(
  scan: Scan,
  hints: Hints,
  best: Estimate,
): Promise<Estimate | undefined> {
  const { search, method } = hints.options
  if (search === false || method === 'direct' || method === 'grappa' || whyNoWarp(scan))
    return undefined
  const rivalFall = best.method === 'rigid' ? (best.evidence?.fall ?? 1) : 0
  if (best.method === 'mask' || rivalFall > NEARLY_ALL) return undefined
  const found =
    best.method === 'shift'
      ? await beyondShift(scan, hints, best)
      : await fromStill(scan, hints, best)
  if (found?.method !== 'warp') return undefined
  return (found.evidence?.fall ?? 0) > rivalFall ? found : undefined
}

async function beyondShift(
  scan: Scan,
  hints: Hints,
  shift: Estimate,
): Promise<Estimate | undefined> {
  const { alignment, focused } = shift
  const slices = await fitSlices(scan, hints, {
    ...leadOf(scan, shift),
    isOpen: !alignment,
    rivalsShift: true,
  })
  const found = estimateOf(scan, slices)
  // A slice that does not beat the shift would be left with no correction at all.
  const isWhole = found.motion.fields?.every(({ knotsMm }) => knotsMm.some(Boolean))
  return isWhole ? { ...found, alignment, focused } : undefined
}

/** With no signal only a volume is searched: a slice has too few samples for each breath. */
async function fromStill(scan: Scan, hints: Hints, best: Estimate): Promise<Estimate | undefined> {
  const breathing = await breathingFor(scan, hints)
  if (!('reason' in breathing)) return warpByBreathing(scan, hints, breathing)
  if (breathing.reason === 'flat-trace') return undefined
  if (acquiredMatrix(scan)[2] === 1 || !suitsOpenSearch(scan)) return undefined
  return estimateOf(scan, await fitSlices(scan, hints, { ...leadOf(scan, best), isOpen: true }))
}
