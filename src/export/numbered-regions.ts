import type { Region } from '../measure/regions.ts'

/** The regions of a slice, each with its number for a name, which covers less of the anatomy. The legend has the names. */
export function numberedRegions(
  all: readonly Region[],
  slice: number,
): { regions: Region[]; legend?: string } {
  const numbered = all
    .map((region, n) => ({ region, number: String(n + 1) }))
    .filter(({ region }) => (region.slice ?? slice) === slice)
  const named = numbered.filter(
    ({ region: { name }, number }) => name && name !== `Region ${number}`,
  )
  return {
    regions: numbered.map(({ region, number }) => ({ ...region, name: number })),
    legend:
      named.map(({ region, number }) => `${number}\u00a0${region.name}`).join(', ') || undefined,
  }
}
