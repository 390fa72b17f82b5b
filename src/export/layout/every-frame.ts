import { range } from '../../numerics/statistics.ts'
import type { Layout, LayoutPanel } from './layout.ts'
import { stateName } from './motion-plots.ts'
import type { Sources } from './sources.ts'

const FRAMES_IN_A_ROW = 4
const MOST_FRAMES = 16

/** The layout's rows, where an image with `everyFrame` has become one for each frame, in rows of their own. */
export async function rowsWithFrames(
  layout: Layout,
  sourcesOf: (panel: LayoutPanel) => Sources,
): Promise<Layout['rows']> {
  const rows: Layout['rows'] = []
  for (const row of layout.rows) {
    const series = row
      .filter((panel) => panel?.show === 'image')
      .filter((panel) => panel.everyFrame)
    rows.push(row.filter((panel) => !series.some((own) => own === panel)))
    for (const panel of series) {
      const { image, plan } = await sourcesOf(panel).result(panel)
      const count = Math.min(image.frames, MOST_FRAMES)
      const panels = range(count)
        .map((n) => Math.round((n * (image.frames - 1)) / Math.max(1, count - 1)))
        .map((frame) => ({
          ...panel,
          frame,
          title: plan.gating ? stateName(frame) : `Frame ${frame}`,
        }))
      while (panels.length > 0) rows.push(panels.splice(0, FRAMES_IN_A_ROW))
    }
  }
  return rows
}
