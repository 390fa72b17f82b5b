// What the pointer and the keys do in an image pane.
import { toRef, type Ref } from 'vue'
import { CUT_AXES, type Cut } from '../../src/export/view.ts'
import { contains, type Point } from '../../src/measure/regions.ts'
import { arrowStep, drag } from '../components/drag.ts'
import type { Viewport } from '../images/viewport.ts'
import { isOnSlice, movedBy, regionThrough } from '../measure/region-edits.ts'
import { useDisplay } from '../stores/display.ts'
import { useLayout } from '../stores/layout.ts'
import { usePictures } from '../stores/pictures.ts'
import { usePosition } from '../stores/position.ts'
import { useRegions } from '../stores/regions.ts'
import { panFrom, zoomByWheel } from './camera-moves.ts'

type Listeners = Record<string, (event: never) => void>

const WINDOW_DRAG_PX = 250
const WHEEL_NOTCH = 50

export function usePaneTools(
  surface: Readonly<Ref<HTMLElement | null>>,
  viewport: Readonly<Ref<Viewport>>,
  cut: () => Cut,
): Listeners {
  const [display, position, regions] = [useDisplay(), usePosition(), useRegions()]
  const [pictures, layout] = [usePictures(), useLayout()]
  const box = (): DOMRect => surface.value?.getBoundingClientRect() ?? new DOMRect()
  let wheeled = 0

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const onPane = { x: clientX - box().left, y: clientY - box().top }
    const { x, y } = viewport.value.matrix.inverse().transformPoint(onPane)
    return [x, y]
  }

  const camera = toRef(display, 'camera')
  const pan = (start: PointerEvent): void => panFrom(start, camera, viewport.value.fittedPx)

  function adjustWindow(start: PointerEvent): void {
    const [low, high] = pictures.shading.window
    drag(start, ({ clientX, clientY }) => {
      const half = ((high - low) / 2) * Math.exp((clientX - start.clientX) / WINDOW_DRAG_PX)
      const level =
        (low + high) / 2 + ((high - low) * (clientY - start.clientY)) / WINDOW_DRAG_PX / 2
      display.window = [level - half, level + half]
    })
  }

  function draw(start: PointerEvent): void {
    const { tool } = display
    const path = [pointOf(start)]
    const extend = (event: PointerEvent): void => {
      path.push(pointOf(event))
      if (tool === 'line') regions.line = { cut: cut(), from: path[0], to: pointOf(event) }
      else if (tool !== 'pan' && tool !== 'window')
        regions.sketch = regionThrough(tool, path, position.index.slice)
    }
    drag(start, extend, () => {
      if (regions.sketch) regions.add(regions.sketch)
      regions.sketch = undefined
      if (path.length === 1) return
      display.tool = 'pan'
      layout.saved.inspector = 'measure'
    })
  }

  /** Returns false where there is no region to take hold of. */
  function moveRegion(start: PointerEvent): boolean {
    const [x, y] = pointOf(start)
    const hit = regions.all.findLastIndex(
      (region) =>
        cut() === 'xy' && isOnSlice(region, position.index.slice) && contains(region, x, y),
    )
    regions.selected = hit < 0 ? undefined : hit
    if (hit < 0) return false
    const region = regions.all[hit]
    drag(start, (event) =>
      regions.replace(hit, movedBy(region, pointOf(event)[0] - x, pointOf(event)[1] - y)),
    )
    return true
  }

  function moveCrosshair(event: PointerEvent): void {
    pointOf(event).forEach((value, i) => position.moveAlong(CUT_AXES[cut()][i], Math.floor(value)))
  }

  function pointerdown(event: PointerEvent): void {
    if (event.button === 2 || (event.button === 0 && display.tool === 'window')) adjustWindow(event)
    else if (event.button === 1 || event.shiftKey) pan(event)
    else if (display.tool === 'line' || (display.tool !== 'pan' && cut() === 'xy')) draw(event)
    else if (moveRegion(event)) return
    else if (pictures.cuts.length === 1) pan(event)
    else {
      moveCrosshair(event)
      drag(event, moveCrosshair)
    }
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault()
    const through = CUT_AXES[cut()][2]
    if (position.matrix[through] > 1 && !event.ctrlKey && !event.metaKey) {
      wheeled += event.deltaY
      if (Math.abs(wheeled) < WHEEL_NOTCH) return
      position.moveAlong(through, position.voxel[through] + Math.sign(wheeled))
      wheeled = 0
      return
    }
    zoomByWheel(event, camera, viewport.value.fittedPx)
  }

  function keydown(event: KeyboardEvent): void {
    const [step, { x, y, zoom }] = [arrowStep(event), display.camera]
    if (step) display.camera = { zoom, x: x - step[0] / 40, y: y - step[1] / 40 }
    if (['Delete', 'Backspace'].includes(event.key) && regions.selected !== undefined)
      regions.remove(regions.selected)
  }

  return {
    pointerdown,
    wheel,
    keydown,
    pointermove(event: PointerEvent) {
      const [x, y] = pointOf(event).map(Math.floor)
      display.pointer = { cut: cut(), x, y }
    },
    pointerleave: () => (display.pointer = undefined),
    dblclick: () => display.reset(),
    contextmenu: (event: Event) => event.preventDefault(),
  }
}
