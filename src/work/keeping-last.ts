/**
 * Returns `make` with a memory of its last result. Fresh memory costs as much as a transform does,
 * so a thread keeps its plans from one coil to the next. The arguments must be plain JSON, and a
 * caller must be done with the result before it awaits anything.
 */
export function keepingLast<Arguments extends unknown[], Result>(
  make: (...given: Arguments) => Result,
): (...given: Arguments) => Result {
  let last: { key: string; result: Result } | undefined
  return (...given) => {
    const key = JSON.stringify(given)
    if (last?.key !== key) last = { key, result: make(...given) }
    return last.result
  }
}
