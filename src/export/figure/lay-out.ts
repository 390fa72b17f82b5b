import { sum } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { cellsOf, fitColumns, type Cell } from './cells.ts'
import type { Box, Drawing, Shape } from './drawing.ts'
import type { Figure } from './figure.ts'
import { Lettering, type Measure } from './lettering.ts'
import { rowOf, type LetterPlace } from './rows.ts'
import { PT_PER_MM, SIZES } from './sizes.ts'

interface LaidOut extends Drawing {
  /** The picture or frame of each panel, in reading order. */
  boxes: Box[]
}

interface Grid {
  width: number
  height: number
  /** The width of its narrowest picture or frame. */
  narrowest: number
  draw(x: number, y: number): Pick<LaidOut, 'shapes' | 'boxes'>
}

/** In ems. A figure grows past the page's height before its panels shrink below this. */
const SMALLEST_PANEL = 5
/** In ems. Where the type may shrink, it does so until the panels are this wide. */
const ROOMY_PANEL = 9
/** In ems. Less than this has no room for anything. */
const NO_PANEL = 1.5

/** Where the figure would be too tall for its page, the panels get narrower. */
export function layOut(figure: Figure, measure: Measure): LaidOut {
  const size = figure.size ?? SIZES.thesis
  const lettering = new Lettering(size.fontPt, measure)
  const { em } = lettering
  const margin = size.fixedHeight ? em : 0.25 * em
  const [widthPt, tallest] = [size.widthMm, size.heightMm ?? Infinity].map((mm) => mm * PT_PER_MM)
  const heading = lettering.scaled(1.15)
  const title = heading.wrap(figure.title, widthPt - 2 * margin, true)
  const top = title.length && title.length * heading.lineHeight + 0.5 * em
  const cells = cellsOf(figure, lettering)
  let grid = gridOf(figure, cells, widthPt - 2 * margin, lettering)
  if (grid.narrowest < NO_PANEL * em)
    throw new InputError(
      `The figure's panels do not fit into ${size.widthMm} mm with ${size.fontPt} pt type.`,
      'Make the figure wider or the type smaller, or put fewer panels in a row.',
    )
  while (top + grid.height + 2 * margin > tallest && grid.narrowest > SMALLEST_PANEL * em)
    grid = gridOf(figure, cells, 0.97 * grid.width, lettering)
  if (grid.narrowest < ROOMY_PANEL * em && size.fontPt > (size.leastFontPt ?? Infinity))
    return layOut({ ...figure, size: { ...size, fontPt: size.fontPt - 1 } }, measure)
  const needed = top + grid.height + 2 * margin
  const heightPt = size.fixedHeight && size.heightMm ? Math.max(needed, tallest) : needed
  const y = margin + (heightPt - needed) / 2
  const { shapes, boxes } = grid.draw((widthPt - grid.width) / 2, y + top)
  shapes.push(...heading.lines(title, [widthPt / 2, y], { bold: true }))
  return { widthPt, heightPt, title: figure.title, shapes, boxes }
}

function gridOf(
  figure: Figure,
  cells: Cell[],
  width: number,
  lettering: Lettering,
  titleLines = 1,
): Grid {
  const { em, lineHeight } = lettering
  const left = figure.rowTitles?.some(Boolean) ? titleLines * lineHeight + 0.5 * em : 0
  const columns = fitColumns(cells, width - left, em)
  const letters = letterPlace(figure, cells)
  const rows = figure.rows.map((_, n) =>
    rowOf(
      columns.cells.filter(({ row }) => row === n),
      letters,
      lettering,
    ),
  )
  const rowTitles = rows.map(({ body }, n) =>
    lettering.wrap(figure.rowTitles?.[n], Math.max(body.height, 4 * em), true),
  )
  const linesNeeded = Math.max(...rowTitles.map((lines) => lines.length))
  if (linesNeeded > titleLines) return gridOf(figure, cells, width, lettering, linesNeeded)
  const heads = columns.extents.map((extent, n) => {
    const under =
      columns.cells.find(({ columns: [first, last] }) => first === n && last === n) ?? extent
    return {
      middle: under.x + under.width / 2,
      lines: lettering.wrap(figure.columnTitles?.[n], under.width, true),
    }
  })
  const headLines = Math.max(...heads.map(({ lines }) => lines.length))
  const top = headLines && headLines * lineHeight + 0.3 * em
  const isBare = cells.every(
    ({ panel }) => panel.kind === 'image' && !panel.title && !panel.caption,
  )
  const gap = (isBare ? 0.35 : 0.7) * em
  const rowTop = (n: number): number =>
    top + sum(rows.slice(0, n).map(({ height }) => height + gap))
  return {
    width,
    height: rowTop(rows.length) - gap,
    narrowest: Math.min(...columns.cells.map((cell) => cell.width)),
    draw(x, y) {
      const drawn = rows.map((row, n) => row.draw(x + left, y + rowTop(n)))
      const titles: Shape[] = [
        ...heads.flatMap(({ middle, lines }) =>
          lettering.lines(lines, [x + left + middle, y + (headLines - lines.length) * lineHeight], {
            bold: true,
          }),
        ),
        ...rowTitles.flatMap((lines, n) => {
          const middle = y + rowTop(n) + rows[n].body.y + rows[n].body.height / 2
          return lettering.lines(lines, [x + (titleLines - lines.length) * lineHeight, middle], {
            bold: true,
            turned: true,
          })
        }),
      ]
      return {
        shapes: [...drawn.flatMap(({ shapes }) => shapes), ...titles],
        boxes: drawn.flatMap(({ boxes }) => boxes),
      }
    },
  }
}

function letterPlace({ letters }: Figure, cells: readonly Cell[]): LetterPlace {
  if (!(letters ?? cells.length > 1)) return 'none'
  return cells.every(({ panel }) => panel.kind === 'image' && !panel.title) ? 'inside' : 'above'
}
