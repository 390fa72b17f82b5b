/** A way out of an error or a warning, which the window can offer as a control. */
export type Remedy =
  /** Changes to the recipe that need nothing more from the user. */
  | { kind: 'change'; label: string; changes: Record<string, unknown> }
  /** A setting whose value only the user knows, by its key in the recipe. */
  | { kind: 'ask'; key: string }
  | { kind: 'attach'; file: 'trace' | 'poses' }

export function change(label: string, changes: Record<string, unknown>): Remedy {
  return { kind: 'change', label, changes }
}

export function ask(...keys: string[]): Remedy[] {
  return keys.map((key) => ({ kind: 'ask', key }))
}
