import { buffer } from 'node:stream/consumers'
import PDFDocument from 'pdfkit'
import {
  DASH_IN_WIDTHS,
  hasSharpPixels,
  pathData,
  pictureRaster,
  type Drawing,
  type PathShape,
  type PictureShape,
  type Shape,
  type TextShape,
} from '../../src/export/figure/drawing.ts'
import { sum } from '../../src/numerics/statistics.ts'
import { VERSION } from '../version.ts'
import { lackingLetters, runsOf, runWidth } from './fonts.ts'

type Document = PDFKit.PDFDocument

/** One page of the drawing's size, with vector text and plots, and the fonts embedded. */
export async function drawPdf(drawing: Drawing, metadata?: string): Promise<Uint8Array> {
  const document = new PDFDocument({
    size: [drawing.widthPt, drawing.heightPt],
    margin: 0,
    pdfVersion: '1.5',
    // An empty name keeps PDFKit from loading Helvetica, which it would not embed.
    font: '',
    info: { Creator: `Stillscan ${VERSION}`, ...(drawing.title && { Title: drawing.title }) },
  })
  if (metadata)
    document.appendXML(
      `<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:source>${metadata}</dc:source></rdf:Description>`,
    )
  document.lineJoin('round')
  for (const shape of drawing.shapes) draw(document, shape)
  document.end()
  return buffer(document)
}

function draw(document: Document, shape: Shape): void {
  document.save()
  if (shape.kind === 'path') drawPath(document, shape)
  else if (shape.kind === 'text') drawText(document, shape)
  else if (shape.kind === 'picture') drawPicture(document, shape)
  else if (shape.kind === 'clip') {
    document.rect(shape.box.x, shape.box.y, shape.box.width, shape.box.height).clip()
    for (const inner of shape.shapes) draw(document, inner)
  } else if (shape.centres.length > 0) {
    // A line of no length with round ends is a dot, in a tenth of the bytes of a circle.
    const lines = shape.centres.map((centre) => [centre, centre])
    document.lineCap('round')
    drawPath(document, { kind: 'path', lines, stroke: shape.fill, widthPt: 2 * shape.radiusPt })
  }
  document.restore()
}

function drawPath(document: Document, shape: PathShape): void {
  const { fill, stroke, widthPt = 1, dashed, lines } = shape
  if (lines.length === 0) return
  document.lineWidth(widthPt)
  if (dashed) document.dash(DASH_IN_WIDTHS[0] * widthPt, { space: DASH_IN_WIDTHS[1] * widthPt })
  if (fill) document.fillColor(fill)
  if (stroke) document.strokeColor(stroke)
  document.path(pathData(shape))
  if (fill && stroke) document.fillAndStroke()
  else if (fill) document.fill()
  else document.stroke()
}

function drawText(document: Document, shape: TextShape): void {
  const { text, at, anchor, sizePt, bold } = shape
  const runs = runsOf(text, bold)
  const widths = runs.map((run) => sizePt * runWidth(run))
  let x = at[0] - sum(widths) * { start: 0, middle: 0.5, end: 1 }[anchor]
  if (shape.turned) document.rotate(-90, { origin: at })
  document.fillColor(shape.fill).fontSize(sizePt)
  // Letters that no font has are drawn as boxes, but can still be searched for and copied.
  const isLacking = lackingLetters(text).length > 0
  if (isLacking) document.markContent('Span', { actual: text })
  runs.forEach(({ face, text: part }, i) => {
    const name = String(face.font.postscriptName)
    document.registerFont(name, face.bytes, face.member).font(name)
    document.text(part, x, at[1], { baseline: 'alphabetic', lineBreak: false })
    x += widths[i]
  })
  if (isLacking) document.endMarkedContent()
}

/** As an image object of its own, since PDFKit's cannot say whether to smooth the pixels. */
function drawPicture(document: Document, shape: PictureShape): void {
  const { width, height, channels, data } = pictureRaster(shape)
  const image = document.ref({
    Type: 'XObject',
    Subtype: 'Image',
    Width: width,
    Height: height,
    BitsPerComponent: 8,
    ColorSpace: channels === 1 ? 'DeviceGray' : 'DeviceRGB',
    Interpolate: !hasSharpPixels(shape),
  })
  image.end(Buffer.from(data.buffer))
  const name = `Picture${image.id}`
  document.page.xobjects[name] = image
  const { box } = shape
  document
    .transform(box.width, 0, 0, -box.height, box.x, box.y + box.height)
    .addContent(`/${name} Do`)
}
