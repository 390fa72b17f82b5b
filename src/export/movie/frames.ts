import type { Point } from '../../measure/regions.ts'
import { arrowLines } from '../field/overlay.ts'
import type { Box, Drawing, Pixels } from '../figure/drawing.ts'
import { layOut } from '../figure/lay-out.ts'
import { Lettering, type Measure } from '../figure/lettering.ts'
import { PT_PER_MM } from '../figure/sizes.ts'
import { paintLines, paintPicture, paintVeil } from './paint.ts'
import { panelsOf } from './scene.ts'
import type { Scene, Screen } from './screens.ts'

interface Renderer {
  measure: Measure
  rasterise(drawing: Drawing, widthPx: number): Promise<Pixels>
}

/** The frame is laid out at this size and then scaled, so that it looks alike at any resolution. */
const PAGE = { widthMm: 240, heightMm: 135, fontPt: 11 }
const MARGIN_PT = 10
const CLOCK_PT = 20
const ARROW_COLOUR = [255, 210, 63]

/** Evenly spaced through the profiles. The last is the finished scan. Width and height are even. */
export async function* framesOf(
  scene: Scene,
  count: number,
  widthPx: number,
  renderer: Renderer,
): AsyncGenerator<Pixels> {
  const paint = await framePainter(scene, 2 * Math.round(widthPx / 2), renderer)
  let last: { taken: number; frame: Pixels } | undefined
  for (let n = 1; n <= count; n++) {
    const taken = Math.ceil((scene.profiles * n) / count)
    if (last?.taken !== taken) last = { taken, frame: await paint(taken) }
    yield last.frame
  }
}

/** One image alone, filling the frame, at a whole multiple of its size where its pixels are square. */
export async function* bareFramesOf(
  scene: Scene,
  count: number,
  widthPx: number,
): AsyncGenerator<Pixels> {
  const [screen] = scene.screens
  const { plane, pixelMm: [across, down] = [1, 1] } = screen.panel
  const zoom = Math.max(1, Math.floor(widthPx / Math.max(plane.width, plane.height)))
  const [width, height] = [plane.width, (plane.height * down) / across].map(
    (size) => 2 * Math.ceil((zoom * size) / 2),
  )
  for (let n = 1; n <= count; n++) {
    const frame = blankFrame(width, height)
    await paintScreen(
      frame,
      { x: 0, y: 0, width, height },
      screen,
      Math.ceil((scene.profiles * n) / count),
    )
    yield frame
  }
}

async function framePainter(
  scene: Scene,
  width: number,
  { measure, rasterise }: Renderer,
): Promise<(taken: number) => Promise<Pixels>> {
  const drawing = layOut({ size: PAGE, letters: false, rows: panelsOf(scene) }, measure)
  const zoom = width / (PAGE.widthMm * PT_PER_MM + 2 * MARGIN_PT)
  const [margin, clockHeight] = [MARGIN_PT, CLOCK_PT].map((length) => Math.round(zoom * length))
  // Of the pictures, only a colour bar stays as it is.
  const shapes = drawing.shapes.filter((shape) => shape.kind !== 'picture' || shape.width === 1)
  const still = await rasterise({ ...drawing, shapes }, width - 2 * margin)
  const scale = still.width / drawing.widthPt
  const boxes = drawing.boxes.map((box) => inPixels(box, scale, margin))
  const background = blankFrame(
    width,
    2 * Math.ceil((still.height + 1.5 * margin + clockHeight) / 2),
  )
  paintPicture(background, { ...still, x: margin, y: margin }, still)
  const lettering = new Lettering(PAGE.fontPt, measure)
  return async (taken) => {
    const frame = { ...background, rgba: background.rgba.slice() }
    for (const [n, screen] of scene.screens.entries())
      await paintScreen(frame, boxes[n], screen, taken)
    if (scene.plot && taken < scene.profiles)
      paintPlayhead(frame, boxes[scene.screens.length], scene.plot.shareAt(taken), zoom)
    const text = lettering.line(scene.clockAt(taken), [0.25 * lettering.em, CLOCK_PT / 2], {
      anchor: 'start',
    })
    const clock = await rasterise(
      { widthPt: drawing.widthPt / 2, heightPt: CLOCK_PT, shapes: [text] },
      still.width >> 1,
    )
    paintPicture(frame, { ...clock, x: margin, y: margin + still.height }, clock)
    return frame
  }
}

async function paintScreen(frame: Pixels, box: Box, screen: Screen, taken: number): Promise<void> {
  const picture = await screen.at(taken)
  paintPicture(frame, box, picture)
  const place = ([x, y]: Point): Point => [
    box.x + (x * box.width) / picture.width,
    box.y + (y * box.height) / picture.height,
  ]
  const lines = (screen.arrowsAt?.(taken) ?? []).flatMap(([from, to]) =>
    arrowLines(place(from), place(to)),
  )
  paintLines(frame, box, lines, [0, 0, 0], box.width / 130)
  paintLines(frame, box, lines, ARROW_COLOUR, box.width / 280)
}

/** What is still to come is pale. */
function paintPlayhead(frame: Pixels, plot: Box, share: number, zoom: number): void {
  const done = Math.round(share * plot.width)
  const edge = Math.ceil(zoom)
  paintVeil(
    frame,
    {
      x: plot.x + done,
      y: plot.y + edge,
      width: plot.width - done - edge,
      height: plot.height - 2 * edge,
    },
    255,
    0.7,
  )
  paintVeil(frame, { ...plot, x: plot.x + done - (edge >> 1), width: edge }, 26, 1)
}

function inPixels({ x, y, width, height }: Box, scale: number, margin: number): Box {
  const [left, top, across, down] = [x, y, width, height].map((length) =>
    Math.round(length * scale),
  )
  return { x: margin + left, y: margin + top, width: across, height: down }
}

function blankFrame(width: number, height: number): Pixels {
  return { width, height, rgba: new Uint8ClampedArray(4 * width * height).fill(255) }
}
