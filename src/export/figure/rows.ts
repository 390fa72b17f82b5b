import type { FittedCell } from './cells.ts'
import type { Box, Shape } from './drawing.ts'
import type { Lettering } from './lettering.ts'

export type LetterPlace = 'none' | 'inside' | 'above'

interface Row {
  height: number
  /** The top and height of its pictures and frames, from the row's top. */
  body: { y: number; height: number }
  /** From the row's top left corner. */
  draw(x: number, y: number): { shapes: Shape[]; boxes: Box[] }
}

/** A picture that is taller than this many times its cell's width is drawn narrower. */
const TALLEST = 1.6
/** In ems: the least height of a plot beside pictures. */
const LOWEST_PLOT = 6
/** In ems, under a title and above a caption. */
const GAP = 0.15

/** Titles, then the panels, then captions. */
export function rowOf(
  cells: readonly FittedCell[],
  letters: LetterPlace,
  lettering: Lettering,
): Row {
  const { small, em, lineHeight } = lettering
  /** In line with the frame where the title fits there, else right after the letter. */
  const titleStart = ({ x, outer, index, panel }: FittedCell): number => {
    const earliest =
      outer.x + (letters === 'above' ? lettering.width(letterOf(index), true) + 0.5 * em : 0)
    const fits = x + lettering.width(panel.title ?? '') <= outer.x + outer.width
    return fits || letters !== 'above' ? Math.max(x, earliest) : earliest
  }
  const titles = cells.map((cell) =>
    lettering.wrap(cell.panel.title, cell.outer.x + cell.outer.width - titleStart(cell)),
  )
  const titleLines = Math.max(0, ...titles.map((lines) => lines.length))
  const header = titleLines && titleLines * lineHeight + GAP * em
  const boxes = boxesOf(cells, header, letters === 'above' ? lineHeight + GAP * em : 0, em)
  const captions = cells.map(({ panel, width, block }, i) => {
    const lines = small.wrap(panel.caption, width)
    const y = boxes[i].y + boxes[i].height + block.margins.bottom + (lines.length && GAP * em)
    return { lines, y, bottom: y + lines.length * small.lineHeight }
  })

  function labelsOf(i: number, left: number, top: number): Shape[] {
    const cell = cells[i]
    const box = { ...boxes[i], x: left + boxes[i].x, y: top + boxes[i].y }
    const [letter, middle] = [letterOf(cell.index), box.x + box.width / 2]
    const caption = small.lines(captions[i].lines, [middle, top + captions[i].y])
    if (letters === 'above')
      return [
        ...lettering.lines([letter], [left + cell.outer.x, top], { anchor: 'start', bold: true }),
        ...lettering.lines(titles[i], [left + titleStart(cell), top], { anchor: 'start' }),
        ...caption,
      ]
    return [
      ...lettering.lines(titles[i], [middle, top + (titleLines - titles[i].length) * lineHeight]),
      ...(letters === 'inside' ? lettering.tag(letter, [box.x, box.y], box, { bold: true }) : []),
      ...caption,
    ]
  }

  return {
    height: Math.max(0, ...captions.map(({ bottom }) => bottom)),
    body: boxes.reduce((a, b) => (b.height > a.height ? b : a), { y: 0, height: 0 } as Row['body']),
    draw(left, top) {
      const placed = boxes.map((box) => ({ ...box, x: left + box.x, y: top + box.y }))
      const shapes = cells.flatMap(({ block }, i) => [
        ...block.draw(placed[i]),
        ...labelsOf(i, left, top),
      ])
      return { shapes, boxes: placed }
    },
  }
}

/** Pictures set the row's height, and a plot beside them fits its legend and labels into it. */
function boxesOf(cells: readonly FittedCell[], header: number, highest: number, em: number): Box[] {
  const tallest = (some: readonly FittedCell[]): number =>
    Math.max(
      0,
      ...some.map(({ block, width }) => Math.min(block.heightFor(width), TALLEST * width)),
    )
  const pictures = tallest(cells.filter(({ panel }) => panel.kind === 'image'))
  const legends = Math.max(0, ...cells.map(({ block }) => block.margins.top))
  return cells.map(({ panel, block, x, width }) => {
    const isPlot = panel.kind === 'plot'
    const natural = block.heightFor(width)
    const squeezed = Math.max(
      pictures - legends - block.margins.bottom,
      Math.min(natural, LOWEST_PLOT * em),
    )
    const room = pictures === 0 ? tallest(cells) : isPlot ? squeezed : pictures
    const height = block.isRigid ? Math.min(room, natural) : room
    const narrowed = block.isRigid ? (width * height) / natural : width
    return {
      x: x + (width - narrowed) / 2,
      y: Math.max(highest, header + (isPlot ? legends : 0)),
      width: narrowed,
      height,
    }
  })
}

/** a to z, then aa, ab… */
function letterOf(index: number): string {
  const letter = String.fromCharCode(97 + (index % 26))
  return index < 26 ? letter : letterOf(Math.floor(index / 26) - 1) + letter
}
