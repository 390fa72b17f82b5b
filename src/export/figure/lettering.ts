import type { Point } from '../../measure/regions.ts'
import { INK, rectangle, type Box, type Shape, type TextShape } from './drawing.ts'
import { clamp } from '../../numerics/statistics.ts'

/** The width of a text in ems. */
export type Measure = (text: string, bold?: boolean) => number

type Look = Partial<Pick<TextShape, 'anchor' | 'fill' | 'bold' | 'turned'>>

const LINE_HEIGHT = 1.25
/** From the middle of a line of text down to its baseline, in ems. */
const BASELINE = 0.36
const SMALLER = 0.88

/** Sets text at one size. Positions are of the middle of a line's height. */
export class Lettering {
  readonly em: number
  readonly lineHeight: number
  private readonly measure: Measure

  constructor(sizePt: number, measure: Measure) {
    this.em = sizePt
    this.lineHeight = LINE_HEIGHT * sizePt
    this.measure = measure
  }

  /** For ticks, legends and captions. */
  get small(): Lettering {
    return this.scaled(SMALLER)
  }

  scaled(factor: number): Lettering {
    return new Lettering(factor * this.em, this.measure)
  }

  width(text: string, bold?: boolean): number {
    return this.em * this.measure(printable(text), bold)
  }

  widest(texts: readonly string[]): number {
    return Math.max(0, ...texts.map((text) => this.width(text)))
  }

  /** Breaks at spaces, and inside a word only where it fits no line. */
  wrap(text: string | undefined, width: number, bold?: boolean): string[] {
    const lines: string[] = []
    for (const paragraph of text ? text.split('\n') : []) {
      let line = ''
      for (const word of paragraph.split(' ')) {
        const fits = this.width(word, bold) <= width
        for (const [i, piece] of (fits ? [word] : Array.from(word)).entries()) {
          const longer = line + (line && i === 0 ? ' ' : '') + piece
          const overflows = line !== '' && this.width(longer, bold) > width
          if (overflows) lines.push(line)
          line = overflows ? piece : longer
        }
      }
      lines.push(line)
    }
    return lines
  }

  line(text: string, [x, y]: Point, look: Look = {}): TextShape {
    const drop = BASELINE * this.em
    const at: Point = look.turned ? [x + drop, y] : [x, y + drop]
    return {
      kind: 'text',
      text: printable(text),
      at,
      sizePt: this.em,
      anchor: 'middle',
      fill: INK,
      ...look,
    }
  }

  /** Lines that run down from `y`, or to the right of `x` if they are turned. */
  lines(texts: readonly string[], [x, y]: Point, look: Look = {}): TextShape[] {
    return texts.map((text, i) => {
      const offset = (i + 0.5) * this.lineHeight
      return this.line(text, look.turned ? [x + offset, y] : [x, y + offset], look)
    })
  }

  /** Text on a dark plate, readable over any picture, and moved if need be to stay within it. */
  tag(text: string, [x, y]: Point, within: Box, look: Look = {}): Shape[] {
    const width = this.width(text, look.bold) + 0.5 * this.em
    const height = this.lineHeight
    const plate = {
      x: clamp(x - width / 2, within.x, within.x + within.width - width),
      y: clamp(y - height / 2, within.y, within.y + within.height - height),
      width,
      height,
    }
    return [
      rectangle(plate, { fill: '#000000' }),
      this.line(text, [plate.x + width / 2, plate.y + height / 2], { fill: '#ffffff', ...look }),
    ]
  }
}

/** Without the characters that XML forbids and no font draws. */
function printable(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}\ufffe\uffff]/gu, ' ')
}
