// Shares the figure's width among its columns, and prepares each panel for its cell.
import { range, sum } from '../../numerics/statistics.ts'
import { sharedWindow } from '../window.ts'
import type { Block, Margins } from './block.ts'
import type { Figure, Panel } from './figure.ts'
import { imageBlock } from './image-block.ts'
import type { Lettering } from './lettering.ts'
import { plotBlocks } from './plot-block.ts'

export interface Cell {
  panel: Panel
  row: number
  /** Its first and last column. */
  columns: [number, number]
  /** Its place in reading order. */
  index: number
  blockFor(width: number, figureWidth: number): Block
}

/** The left edge of a picture or a frame, from the grid's, and its width. */
interface Extent {
  x: number
  width: number
}

export interface FittedCell extends Cell, Extent {
  block: Block
  /** The whole cell, margins included. */
  outer: Extent
}

interface Columns {
  /** Of each column, without the room for colour bars. */
  extents: Extent[]
  cells: FittedCell[]
}

export function cellsOf({ rows }: Figure, lettering: Lettering): Cell[] {
  const unwindowed = rows
    .flat()
    .flatMap((panel) => (panel?.kind === 'image' && !panel.window ? [panel.plane.values] : []))
  const shared = sharedWindow(...unwindowed)
  let index = 0
  return rows.flatMap((panels, row) => {
    let next = 0
    return panels.flatMap((panel): Cell[] => {
      const first = next
      next += panel?.span ?? 1
      if (!panel) return []
      const blockFor =
        panel.kind === 'plot'
          ? plotBlocks(panel, lettering)
          : (width: number) => imageBlock(panel, panel.window ?? shared, width, lettering)
      return [{ panel, row, columns: [first, next - 1], index: index++, blockFor }]
    })
  })
}

/** Margins depend on sizes and sizes on margins, so a first guess is refined twice. */
export function fitColumns(cells: readonly Cell[], width: number, em: number): Columns {
  const count = Math.max(...cells.map(({ columns }) => columns[1])) + 1
  let widths = cells.map(({ columns }) => (0.8 * width * (columns[1] - columns[0] + 1)) / count)
  let columns: Columns = { extents: [], cells: [] }
  for (let round = 0; round < 3; round++) {
    const blocks = cells.map((cell, i) => cell.blockFor(widths[i], width))
    columns = arrange(cells, blocks, { count, width, em })
    widths = columns.cells.map((cell) => cell.width)
  }
  return columns
}

/**
 * Pictures get columns of one width, with colour bars between them. A row of plots alone is shared
 * evenly. Plots that stand above each other line up their frames.
 */
function arrange(
  cells: readonly Cell[],
  blocks: readonly Block[],
  { count, width, em }: { count: number; width: number; em: number },
): Columns {
  const widest = (side: keyof Margins, counts: (cell: Cell) => boolean): number =>
    Math.max(0, ...cells.map((cell, i) => (counts(cell) ? blocks[i].margins[side] : 0)))
  const isPicture = ({ panel }: Cell): boolean => panel.kind === 'image'
  const gutters = range(count).map((n) =>
    widest('right', (cell) => isPicture(cell) && cell.columns[1] === n),
  )
  const pictureColumns = share(width, gutters, 0.35 * em)
  const plotColumns = share(
    width,
    gutters.map(() => 0),
    0.9 * em,
  )
  const isMixed = (row: number): boolean =>
    cells.some((cell) => cell.row === row && isPicture(cell))
  const fitted = cells.map((cell, i) => {
    const [first, last] = cell.columns
    const [extents, gutter] = isMixed(cell.row) ? [pictureColumns, gutters[last]] : [plotColumns, 0]
    const outer = {
      x: extents[first].x,
      width: extents[last].x + extents[last].width + gutter - extents[first].x,
    }
    const isAlike = (other: Cell): boolean =>
      !isPicture(other) &&
      String(other.columns) === String(cell.columns) &&
      isMixed(other.row) === isMixed(cell.row)
    const clearance = isMixed(cell.row) && first > 0 ? 0.5 * em : 0
    const [left, right] = isPicture(cell)
      ? [0, gutter]
      : [widest('left', isAlike) + clearance, widest('right', isAlike)]
    return {
      ...cell,
      block: blocks[i],
      outer,
      x: outer.x + left,
      width: Math.max(em, outer.width - left - right),
    }
  })
  return { extents: cells.some(isPicture) ? pictureColumns : plotColumns, cells: fitted }
}

function share(width: number, gutters: number[], gap: number): Extent[] {
  const each = Math.max(gap, (width - sum(gutters) + gap) / gutters.length - gap)
  return gutters.map((_, n) => ({ x: sum(gutters.slice(0, n)) + n * (each + gap), width: each }))
}
