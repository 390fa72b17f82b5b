// A flat zod object whose fields describe themselves gives flags, forms and help from one place.
import * as z from 'zod'

// A schema here parses a few values, so compiling it costs more than it saves.
z.config({ jitless: true })

export interface SettingMeta {
  /** The heading that the setting stands under. */
  group: string
  /** One line in a physicist's words. */
  help: string
  /** What stands for the value in `--help`. A switch and a list of choices need none. */
  value?: string
}

export interface Setting extends SettingMeta {
  key: string
  /** With its dashes: `--mask-threshold`. */
  flag: string
  schema: z.ZodType
  kind: 'switch' | 'choice' | 'text'
  choices?: string[]
  /** What applies when nothing is given, where that is one fixed value. */
  fallback: unknown
}

/** Returns a maker of the `.meta()` of the settings under one heading. */
export function about(group: string): (help: string, value?: string) => SettingMeta & z.GlobalMeta {
  return (help, value) => ({ group, help, value })
}

/** The fields that carry a `SettingMeta`. */
export function settingsOf({ shape }: z.ZodObject): Setting[] {
  return Object.entries<z.ZodType>(shape).flatMap(([key, schema]) => {
    const { group, help, value } = (schema.meta() ?? {}) as Partial<SettingMeta>
    if (group === undefined || help === undefined) return []
    const inner = unwrapped(schema)
    const choices = inner instanceof z.ZodEnum ? inner.options.map(String) : undefined
    const kind = inner instanceof z.ZodBoolean ? 'switch' : choices ? 'choice' : 'text'
    const fallback = schema.safeParse(undefined).data
    return [{ key, flag: flagOf(key), schema, kind, choices, group, help, value, fallback }]
  })
}

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

function unwrapped(schema: z.core.$ZodType): z.core.$ZodType {
  return schema instanceof z.ZodOptional || schema instanceof z.ZodDefault
    ? unwrapped(schema.unwrap())
    : schema
}

/** Reads text as a word, a number, a list `1,2` or a list of pairs `1:2,5:6`: whichever fits. */
export function parseSetting(
  setting: Setting,
  text: string,
): { value: unknown } | { problem: string } {
  const toNumber = (word: string): number => (word.trim() === '' ? NaN : Number(word))
  const words = text.split(',').map((word) => word.trim())
  const readings = [
    text,
    toNumber(text),
    text.split(/[,x×]/).map(toNumber),
    words,
    words.map((pair) => pair.split(':').map(toNumber)),
  ].map((reading) => setting.schema.safeParse(reading))
  const fitting = readings.find(({ success }) => success)
  if (fitting) return { value: fitting.data }
  const limit = readings
    .flatMap(({ error }) => error?.issues ?? [])
    .map(limitInWords)
    .find(Boolean)
  const expected = `Expected ${setting.choices?.join(', ') ?? setting.value}.`
  return { problem: limit ? `${expected} ${limit}.` : expected }
}

function limitInWords(issue: z.core.$ZodIssue): string | undefined {
  if (issue.code === 'custom') return issue.message
  if (issue.code !== 'too_small' && issue.code !== 'too_big') return undefined
  // Zod also holds a list's length against text that was no list.
  if (issue.origin === 'string') return undefined
  const [bound, closed, open] =
    issue.code === 'too_small'
      ? [issue.minimum, 'at least', 'above']
      : [issue.maximum, 'at most', 'below']
  return issue.origin === 'array'
    ? `It takes ${closed} ${bound} values`
    : `A value must be ${issue.inclusive ? closed : open} ${bound}`
}

/** The inverse of `parseSetting`. */
export function formatSetting(value: unknown): string {
  if (!Array.isArray(value)) return String(value)
  return value.map((item) => (Array.isArray(item) ? item.join(':') : String(item))).join(',')
}

/** The command-line arguments for the values that differ from their fallback. */
export function argumentsFor(schema: z.ZodObject, values: Record<string, unknown>): string[] {
  return settingsOf(schema).flatMap(({ key, flag, kind, fallback }) => {
    const value = values[key]
    if (value === undefined || formatSetting(value) === '') return []
    if (formatSetting(value) === formatSetting(fallback)) return []
    if (kind === 'switch') return [value ? flag : flag.replace('--', '--no-')]
    return [flag, formatSetting(value)]
  })
}
