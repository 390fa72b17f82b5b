/** Empty where it is null or NaN. */
export type Cell = string | number | null

export interface Column {
  /** The header in a CSV, such as `rotation_deg`. */
  name: string
  /** The header in LaTeX and HTML, such as "Rotation (°)". Default: the name. */
  title?: string
  /** Digits after the point in LaTeX and HTML. Default: three significant ones. A CSV keeps all. */
  decimals?: number
}

export interface Table {
  /** The caption in LaTeX. */
  title?: string
  /** So many leading columns name groups of rows. Print gives each name once. */
  groupColumns?: number
  columns: Column[]
  rows: Cell[][]
}

export function withoutEmptyColumns(table: Table): Table {
  const isUsed = (_: unknown, n: number): boolean => table.rows.some((row) => row[n] !== null)
  return {
    ...table,
    columns: table.columns.filter(isUsed),
    rows: table.rows.map((row) => row.filter(isUsed)),
  }
}

/** How many of a row's leading cells only repeat the names of the group above. */
export function repeatedCells({ rows, groupColumns = 0 }: Table, row: number): number {
  let count = 0
  while (count < groupColumns && rows[row][count] === rows[row - 1]?.[count]) count++
  return count
}

/** A cell as a reader should see it. */
export function cellText(cell: Cell, { decimals }: Column): string {
  if (typeof cell !== 'number') return cell ?? ''
  if (Number.isNaN(cell)) return ''
  if (!Number.isFinite(cell)) return cell > 0 ? '∞' : '-∞'
  if (decimals !== undefined) return cell.toFixed(decimals).replace(/^-(?=[0.]*$)/, '')
  if (Number.isInteger(cell) && Math.abs(cell) < 1e9) return String(cell)
  const size = Math.abs(cell)
  if (size < 1e-4 || size >= 1e6) return cell.toExponential(2)
  return size >= 1000 ? cell.toFixed(0) : String(cell.toPrecision(size >= 999.5 ? 4 : 3))
}

export function isNumeric({ rows }: Table, column: number): boolean {
  return rows.every((row) => typeof row[column] !== 'string')
}

/** In aligned columns, for a terminal. */
export function plainTable(table: Table): string {
  const columns = table.columns.map((column, n) => {
    const texts = [
      column.title ?? column.name,
      ...table.rows.map((row) => cellText(row[n], column)),
    ]
    const width = Math.max(...texts.map((text) => text.length))
    return texts.map((text) => (isNumeric(table, n) ? text.padStart(width) : text.padEnd(width)))
  })
  return columns[0].map((_, row) => columns.map((texts) => texts[row]).join('  ')).join('\n')
}
