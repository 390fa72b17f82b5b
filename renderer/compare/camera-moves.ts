// Pan and zoom by the pointer, for any pane with a camera.
import type { Ref } from 'vue'
import { drag } from '../components/drag.ts'
import { zoomed, type Camera } from '../images/viewport.ts'

export function panFrom(start: PointerEvent, camera: Ref<Camera>, fittedPx: number): void {
  const { x, y, zoom } = camera.value
  drag(start, ({ clientX, clientY }) => {
    camera.value = {
      zoom,
      x: x + (clientX - start.clientX) / fittedPx,
      y: y + (clientY - start.clientY) / fittedPx,
    }
  })
}

/** Keeps still what lies under the pointer. */
export function zoomByWheel(event: WheelEvent, camera: Ref<Camera>, fittedPx: number): void {
  const { left, top, width, height } = (event.currentTarget as Element).getBoundingClientRect()
  const about = {
    x: (event.clientX - left - width / 2) / fittedPx,
    y: (event.clientY - top - height / 2) / fittedPx,
  }
  camera.value = zoomed(camera.value, Math.exp(-event.deltaY / 500), about)
}
