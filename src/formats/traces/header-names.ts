import { SPACES, splitHeader, type Dialect } from './cells.ts'
import { DIALECTS } from './dialect.ts'

const UNIT_CELL = /^[([]?(|s|sec|ms|us|μs|min|mm|cm|m|um|μm|deg|°|v|mv|a\.?u\.?|-)[)\]]?$/i
const IDENTIFIER = /^([A-Z][A-Z\d]+|\w+_\w+)$/

/** The nearest line above the rows that names each column, with the units from a line of their own. */
export function headerNames(above: string[], dialect: Dialect, width: number): string[] {
  const near = above.slice(-4).filter((content) => !/^[\s\-=_+|;,]*$/.test(content))
  const headers = near.flatMap((content) =>
    [dialect, ...DIALECTS]
      .map((other) => splitHeader(content, other))
      .filter((cells, i) =>
        i === 0
          ? cells.length === width ||
            (cells.length > width && namesEmptyColumns(cells, dialect, width))
          : width > 1 && cells.length === width,
      )
      .slice(0, 1),
  )
  const [names = [], units] = headers.slice(-2)
  if (!units) return names
  return units.every((cell) => UNIT_CELL.test(cell))
    ? names.map((name, i) => `${name} (${units[i]})`)
    : units
}

/** The last columns, such as triggers, may be empty in most rows. A sentence has many words too. */
function namesEmptyColumns(cells: string[], { separator }: Dialect, width: number): boolean {
  if (separator === SPACES)
    return (
      width > 1 &&
      cells.some((cell) => cell.includes('_')) &&
      cells.filter((cell) => IDENTIFIER.test(cell)).length > cells.length / 2
    )
  return cells.length === width + 1 || (width > 1 && cells.every((cell) => /^\D/.test(cell)))
}
