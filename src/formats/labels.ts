import { median } from '../numerics/statistics.ts'
import type { Profiles, Scan } from '../scan/scan.ts'

/** Writes each item's rank among the distinct labels to `indices`, and returns those labels. */
export function numberLabels<Item>(
  items: readonly Item[],
  label: (item: Item) => number,
  indices: Int32Array,
): number[] {
  const labels = items.map(label)
  const distinct = [...new Set(labels)].sort((a, b) => a - b)
  const ranks = new Map(distinct.map((value, rank) => [value, rank]))
  labels.forEach((value, i) => (indices[i] = ranks.get(value) ?? 0))
  return distinct
}

/** The time between excitations. TR is that between two of one slice, and others may lie between. */
export function excitationIntervalS(profiles: Profiles, trS: number): number {
  return trS / slicesPerTr(profiles)
}

/** The file's TR, or else the time that the scan's timing leaves between two excitations of one slice. */
export function trOfScanS({ sequenceTrS, repetitionS, profiles }: Scan): number | undefined {
  return sequenceTrS ?? (repetitionS && repetitionS * slicesPerTr(profiles))
}

function slicesPerTr({ count, slice, excitation }: Profiles): number {
  const last = new Map<number, number>()
  const gaps: number[] = []
  for (let p = 0; p < count; p++) {
    const gap = excitation[p] - (last.get(slice[p]) ?? Infinity)
    if (gap > 0) gaps.push(gap)
    last.set(slice[p], excitation[p])
  }
  return gaps.length > 0 ? median(gaps) : last.size
}
