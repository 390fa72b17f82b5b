import { shallowRef, watch, type Ref } from 'vue'
import type { Size } from '../images/viewport.ts'

/** The element's size in CSS pixels, never less than one. */
export function useSize(element: Readonly<Ref<Element | null>>): Readonly<Ref<Size>> {
  const size = shallowRef<Size>({ width: 1, height: 1 })
  watch(
    element,
    (target, _, onCleanup) => {
      if (!target) return
      const observer = new ResizeObserver(([{ contentRect }]) => {
        size.value = {
          width: Math.max(1, contentRect.width),
          height: Math.max(1, contentRect.height),
        }
      })
      observer.observe(target)
      onCleanup(() => observer.disconnect())
    },
    { immediate: true },
  )
  return size
}
