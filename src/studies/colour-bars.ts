import type { Figure, ImagePanel, Panel } from '../export/figure/figure.ts'

/** Neighbours that share a window and a colour map get one bar, at their right, with the last one's label. */
export function withColourBars(figure: Figure): Figure {
  const barred = (panel: Panel | null, column: number, row: (Panel | null)[]): Panel | null => {
    if (panel?.kind !== 'image') return panel
    const isLast = !sharesScale(panel, row.at(column + 1))
    return { ...panel, colourBar: isLast ? (panel.colourBar ?? labelOf(panel)) : undefined }
  }
  return { ...figure, rows: figure.rows.map((row) => row.map(barred)) }
}

function sharesScale(panel: ImagePanel, next: Panel | null | undefined): boolean {
  return (
    next?.kind === 'image' &&
    next.colourMap === panel.colourMap &&
    [0, 1].every((end) => next.window?.[end] === panel.window?.[end])
  )
}

/** Only k-space, in decibels against its strongest sample, has a window that ends at 0. */
function labelOf({ window }: ImagePanel): string {
  return window?.[1] === 0 ? 'Magnitude (dB)' : 'Magnitude (a.u.)'
}
