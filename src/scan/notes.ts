import type { Remedy } from './remedy.ts'

/** Something that Stillscan chose or noticed. Programs read the code and values; people read the text. */
export interface Note extends NoteDetails {
  level: 'note' | 'warning'
  /** In kebab case, and the same in every release. */
  code: string
  text: string
}

interface NoteDetails {
  /** The figures and choices that the text states. Units are in the names. */
  values?: Record<string, number | string | boolean | number[]>
  remedies?: Remedy[]
}

export function note(code: string, text: string, details?: NoteDetails): Note {
  return { level: 'note', code, text, ...details }
}

export function warning(code: string, text: string, details?: NoteDetails): Note {
  return { level: 'warning', code, text, ...details }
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
