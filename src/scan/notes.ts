/** Something that Stillscan chose or noticed, and that the user should know. */
export interface Note {
  level: 'note' | 'warning'
  text: string
}

export function note(text: string): Note {
  return { level: 'note', text }
}

export function warning(text: string): Note {
  return { level: 'warning', text }
}

export function withoutRepeats(notes: readonly Note[]): Note[] {
  return [...new Map(notes.map((entry) => [entry.text, entry])).values()]
}

/** A number for a message: no more than `digits` significant digits, and no trailing zeros. */
export function rounded(value: number, digits = 3): string {
  return String(Number(value.toPrecision(digits)))
}

/** "1 coil", "7,514 profiles" */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`
}

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',')
}

export function percent(share: number): string {
  return `${rounded(100 * share, 2)}%`
}

export function byteSize(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB']
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3))
  return `${rounded(bytes / 1000 ** power)} ${units[power]}`
}
