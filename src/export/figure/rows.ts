import type { FittedCell } from './cells.ts'
import type { Box, Shape } from './drawing.ts'
import type { Lettering } from './lettering.ts'

export type LetterPlace = 'none' | 'inside' | 'above'

export interface Row {
  height: number
  /** The top and height of its pictures and frames, from the row's top. */
  body: { y: number; height: number }
  /** From the row's top left corner. */
  draw(x: number, y: number): { shapes: Shape[]; boxes: Box[] }
}

/** A picture that is taller than this many times its cell's width is drawn narrower. */
const TALLEST = 1.6

/** Titles, then the panels with their tops in line, then captions. */
export function rowOf(
  cells: readonly FittedCell[],
  letters: LetterPlace,
  lettering: Lettering,
): Row {
  const { small, em, lineHeight } = lettering
  const most = (measure: (cell: FittedCell, i: number) => number): number =>
    Math.max(0, ...cells.map(measure))
  const indent = (cell: FittedCell): number =>
    letters === 'above' ? lettering.width(letterOf(cell.index), true) + 0.5 * em : 0
  const titleStart = (cell: FittedCell): number => Math.max(cell.x, cell.outer.x + indent(cell))
  const titles = cells.map((cell) =>
    lettering.wrap(cell.panel.title, cell.outer.x + cell.outer.width - titleStart(cell)),
  )
  const captions = cells.map((cell) => small.wrap(cell.panel.caption, cell.width))
  const titleLines = most((_, i) => titles[i].length)
  const header = titleLines && titleLines * lineHeight + 0.15 * em
  const top = Math.max(
    header + most(({ block }) => block.margins.top),
    letters === 'above' ? lineHeight + 0.3 * em : 0,
  )
  const natural = ({ block, width }: FittedCell): number =>
    Math.min(block.heightFor(width), TALLEST * width)
  const pictures = most((cell) => (cell.panel.kind === 'image' ? natural(cell) : 0))
  const height = pictures || most(natural)
  const sizes = cells.map((cell) => sizeOf(cell, height, pictures > 0, em))
  const below = (i: number): number => sizes[i].height + cells[i].block.margins.bottom
  const captionHeight = (i: number): number =>
    captions[i].length && captions[i].length * small.lineHeight + 0.15 * em
  return {
    height: top + most((_, i) => below(i) + captionHeight(i)),
    body: { y: top, height },
    draw(left, y) {
      const boxes = cells.map((cell, i) => ({
        x: left + cell.x + (cell.width - sizes[i].width) / 2,
        y: y + top,
        ...sizes[i],
      }))
      const shapes = cells.flatMap((cell, i) => {
        const box = boxes[i]
        const middle = box.x + box.width / 2
        const letter = letterOf(cell.index)
        const title =
          letters === 'above'
            ? [
                ...lettering.lines([letter], [left + cell.outer.x, y], {
                  anchor: 'start',
                  bold: true,
                }),
                ...lettering.lines(titles[i], [left + titleStart(cell), y], { anchor: 'start' }),
              ]
            : lettering.lines(titles[i], [middle, y + (titleLines - titles[i].length) * lineHeight])
        return [
          ...cell.block.draw(box),
          ...title,
          ...(letters === 'inside'
            ? lettering.tag(letter, [box.x, box.y], box, { bold: true })
            : []),
          ...small.lines(captions[i], [middle, box.y + below(i) + 0.15 * em]),
        ]
      })
      return { shapes, boxes }
    },
  }
}

/** Beside pictures, a plot fits its axis labels into their height. */
function sizeOf(
  { block, width, panel }: FittedCell,
  rowHeight: number,
  isBesidePictures: boolean,
  em: number,
): { width: number; height: number } {
  const isSqueezed = isBesidePictures && panel.kind === 'plot'
  const room = isSqueezed
    ? Math.max(rowHeight - block.margins.bottom, Math.min(block.heightFor(width), 7 * em))
    : rowHeight
  if (!block.isRigid) return { width, height: room }
  const height = Math.min(room, block.heightFor(width))
  return { width: (width * height) / block.heightFor(width), height }
}

/** a to z, then aa, ab… */
function letterOf(index: number): string {
  const letter = String.fromCharCode(97 + (index % 26))
  return index < 26 ? letter : letterOf(Math.floor(index / 26) - 1) + letter
}
