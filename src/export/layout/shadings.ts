// The windows of a figure's images, and the one gain of its differences.
import { windowFor } from '../image/subject.ts'
import { differenceGain, type Window } from '../window.ts'
import type { Layout, LayoutPanel } from './layout.ts'
import { differenceOf, type Shading } from './pictures.ts'
import type { Sources } from './sources.ts'

export interface PlacedPanel {
  panel: LayoutPanel
  row: number
  sources: Sources
}

/** One for each panel. Two scans need not have one scale, so they share a window only when asked to. */
export async function shadingsOf(
  { window: given, windows: by = 'scan', gain }: Layout,
  placed: readonly PlacedPanel[],
): Promise<Shading[]> {
  const keyOf = ({ panel, row }: PlacedPanel): number =>
    ({ figure: 0, scan: panel.scan ?? 0, row })[by]
  const windows = new Map<number, Window>()
  const gains: number[] = []
  for (const key of new Set(placed.map(keyOf))) {
    const group = placed.filter((one) => keyOf(one) === key)
    const [images, differences]: Float32Array[][] = [[], []]
    for (const { panel, sources } of group) {
      if (panel.show === 'difference')
        differences.push((await differenceOf(panel, sources)).values.map(Math.abs))
      else if (panel.show === 'image' && !panel.ownWindow)
        images.push((await sources.plane(panel)).values)
    }
    const { sources } = group[0]
    if (images.length === 0) images.push((await sources.plane({ of: 'corrected' })).values)
    const window = given ?? windowFor(sources.data.recipe, ...images)
    windows.set(key, window)
    if (differences.some((values) => values.some(Boolean)))
      gains.push(differenceGain(window, differences))
  }
  const shared = gain ?? (gains.length > 0 ? Math.min(...gains) : 1)
  return placed.map((one) => ({ window: windows.get(keyOf(one)) ?? [0, 1], gain: shared }))
}
