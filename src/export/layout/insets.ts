import { sum } from '../../numerics/statistics.ts'
import type { Layout } from './layout.ts'

/** Gives an inset to every picture of the row, column or figure that it runs across. A picture's own comes first. */
export function withInsetsSpread(rows: Layout['rows']): Layout['rows'] {
  const placed = rows.map((panels, row) =>
    panels.map((panel, n) => ({
      panel,
      row,
      column: sum(panels.slice(0, n).map((before) => before?.span ?? 1)),
      inset: panel && 'arrows' in panel ? panel.inset : undefined,
    })),
  )
  return placed.map((cells) =>
    cells.map(({ panel, ...here }) => {
      if (!panel || !('arrows' in panel) || panel.inset) return panel
      const giver = placed
        .flat()
        .find(
          ({ inset: { across } = {}, ...there }) =>
            across === 'figure' || (across && there[across] === here[across]),
        )
      return { ...panel, inset: giver?.inset }
    }),
  )
}
