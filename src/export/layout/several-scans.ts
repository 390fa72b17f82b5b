// What a layout does about several scans: a row for each, and titles that are said once.
import type { Figure } from '../figure/figure.ts'
import type { Layout, LayoutPanel } from './layout.ts'

type Row = Layout['rows'][number]

/** The indices of the scans that the layout shows, in reading order. */
export function scansIn({ rows }: Pick<Layout, 'rows'>): number[] {
  return [...new Set(rows.flat().flatMap((panel) => (panel ? [panel.scan ?? 0] : [])))]
}

export function namesScans({ rows }: Layout): boolean {
  return rows.flat().some((panel) => panel?.scan !== undefined)
}

export function withScans(
  layout: Layout,
  scanOf: (panel: LayoutPanel) => number | undefined,
): Layout {
  const rows = layout.rows.map((row) =>
    row.map((panel) => panel && { ...panel, scan: scanOf(panel) }),
  )
  return { ...layout, rows }
}

/** Repeats the rows of the layout's first scan for each of `scans`. */
export function forEachScan(
  layout: Layout,
  scans: readonly { index: number | undefined; name: string }[],
): Layout {
  const [first] = scansIn(layout)
  const pattern = layout.rows
    .map((row, n) => ({ row, title: namesScans(layout) ? '' : layout.rowTitles[n] }))
    .filter(({ row }) => row.some((panel) => panel && (panel.scan ?? 0) === first))
  const repeated = scans.flatMap(({ index, name }, n) =>
    pattern.map(({ row, title }) => ({
      row: row.map((panel) => panel && copyFor(panel, index, n === 0)),
      title: title ? `${name}: ${title}` : '',
    })),
  )
  const rowTitles = repeated.map(({ title }) => title)
  return {
    ...layout,
    rows: repeated.map(({ row }) => row),
    rowTitles: rowTitles.some(Boolean) ? rowTitles : [],
  }
}

/** An arrow points at something in one scan, and an inset that spreads needs no copies. */
function copyFor(panel: LayoutPanel, scan: number | undefined, isFirst: boolean): LayoutPanel {
  const copy = { ...(JSON.parse(JSON.stringify(panel)) as LayoutPanel), scan }
  if (isFirst || !('arrows' in copy)) return copy
  const spreads = copy.inset?.across === 'column' || copy.inset?.across === 'figure'
  return { ...copy, arrows: [], inset: spreads ? undefined : copy.inset }
}

/** A row of one scan that has no title gets the scan's name. */
export function titleOfRow(row: Row, nameOf: (scan: number) => string): string {
  const scans = scansIn({ rows: [row] })
  return scans.length === 1 ? nameOf(scans[0]) : ''
}

/** Where every row has the same titles, they stand once, above the columns. */
export function withTitlesAbove(figure: Figure): Figure {
  const titles = figure.rows.map((row) =>
    row.flatMap((panel) => [panel?.title ?? '', ...Array<string>((panel?.span ?? 1) - 1).fill('')]),
  )
  const areAlike = titles.every((row) => row.join('\n') === titles[0].join('\n'))
  if (!areAlike || titles.length < 2) return figure
  return {
    ...figure,
    columnTitles: titles[0].map((title, n) => figure.columnTitles?.[n] || title),
    rows: figure.rows.map((row) => row.map((panel) => panel && { ...panel, title: undefined })),
  }
}
