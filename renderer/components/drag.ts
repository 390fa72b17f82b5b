/** Follows the pointer from `start` until it is let go, wherever it strays. */
export function drag(
  start: PointerEvent,
  move: (event: PointerEvent) => void,
  end?: () => void,
): void {
  const target = start.currentTarget as HTMLElement
  const finished = new AbortController()
  const { signal } = finished
  const finish = (): void => {
    finished.abort()
    end?.()
  }
  target.setPointerCapture(start.pointerId)
  // The window listens, because the dragged element may be replaced on the way.
  addEventListener('pointermove', move, { signal })
  addEventListener('pointerup', finish, { signal })
  addEventListener('pointercancel', finish, { signal })
}

/** The step that an arrow key stands for, with y running down. Shift makes it ten times as long. */
export function arrowStep({ key, shiftKey }: KeyboardEvent): [x: number, y: number] | undefined {
  const size = shiftKey ? 10 : 1
  const steps: Record<string, [number, number]> = {
    ArrowLeft: [-size, 0],
    ArrowRight: [size, 0],
    ArrowUp: [0, -size],
    ArrowDown: [0, size],
  }
  return steps[key]
}
