import { escapeMarkup, toBase64 } from '../markup.ts'
import { encodePng } from '../png.ts'
import {
  DASH_IN_WIDTHS,
  hasSharpPixels,
  pathData,
  pictureRaster,
  short,
  type Drawing,
  type Shape,
} from './drawing.ts'
import { PT_PER_MM } from './sizes.ts'

export const FONT_FAMILY = 'DejaVu Sans'

/** Editors know only the attribute, and some browsers only this. */
const SHARP_IN_BROWSERS = 'image[image-rendering]{image-rendering:pixelated}'

interface SvgExtras {
  /** TrueType, with the letters that the drawing uses. */
  fonts?: { bold: boolean; bytes: Uint8Array }[]
  /** Free of XML's special characters. */
  metadata?: string
}

export function encodeSvg(drawing: Drawing, { fonts = [], metadata }: SvgExtras = {}): string {
  const { widthPt: width, heightPt: height, title } = drawing
  const faces = fonts.map(
    ({ bold, bytes }) =>
      `@font-face{font-family:"${FONT_FAMILY}";font-weight:${bold ? 'bold' : 'normal'};src:url(data:font/ttf;base64,${toBase64(bytes)})}`,
  )
  let clips = 0
  const element = (shape: Shape): string => {
    if (shape.kind !== 'clip') return plainElement(shape)
    const id = `clip${clips++}`
    const content = shape.shapes.map(element).join('\n')
    return `${tag('clipPath', { id }, tag('rect', { ...shape.box }))}${tag('g', { 'clip-path': `url(#${id})` }, content)}`
  }
  const content = [
    title && tag('title', {}, escapeMarkup(title)),
    metadata && tag('metadata', {}, metadata),
    faces.length > 0 && tag('style', {}, [...faces, SHARP_IN_BROWSERS].join('\n')),
    tag('rect', { width, height, fill: '#ffffff' }),
    ...drawing.shapes.map(element),
  ]
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    'xml:space': 'preserve',
    width: `${short(width / PT_PER_MM)}mm`,
    height: `${short(height / PT_PER_MM)}mm`,
    viewBox: `0 0 ${short(width)} ${short(height)}`,
    'font-family': `'${FONT_FAMILY}', Verdana, sans-serif`,
    'stroke-linejoin': 'round',
    'text-rendering': 'geometricPrecision',
  }
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('svg', root, `\n${content.filter(Boolean).join('\n')}\n`)}\n`
}

function plainElement(shape: Exclude<Shape, { kind: 'clip' }>): string {
  switch (shape.kind) {
    case 'path': {
      const { fill = 'none', stroke, widthPt = 1, dashed } = shape
      const dashes = dashed ? DASH_IN_WIDTHS.map((n) => short(n * widthPt)).join(' ') : undefined
      return tag('path', {
        d: pathData(shape),
        fill,
        stroke,
        'stroke-width': stroke && widthPt,
        'stroke-dasharray': dashes,
      })
    }
    case 'dots':
      return tag(
        'g',
        { fill: shape.fill },
        shape.centres.map(([cx, cy]) => tag('circle', { cx, cy, r: shape.radiusPt })).join(''),
      )
    case 'text': {
      const [x, y] = shape.at
      const look = {
        'font-size': shape.sizePt,
        'font-weight': shape.bold ? 'bold' : undefined,
        'text-anchor': shape.anchor,
        transform: shape.turned ? `rotate(-90 ${short(x)} ${short(y)})` : undefined,
      }
      return tag('text', { x, y, fill: shape.fill, ...look }, escapeMarkup(shape.text))
    }
    case 'picture':
      return tag('image', {
        ...shape.box,
        preserveAspectRatio: 'none',
        'image-rendering': hasSharpPixels(shape) ? 'optimizeSpeed' : undefined,
        'xlink:href': `data:image/png;base64,${toBase64(encodePng(pictureRaster(shape)))}`,
      })
  }
}

function tag(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content?: string,
): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [` ${key}="${typeof value === 'number' ? short(value) : value}"`],
  )
  return `<${name}${pairs.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`
}
