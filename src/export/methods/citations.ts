import BIBLIOGRAPHY from './bibliography.json' with { type: 'json' }

type Work = keyof typeof BIBLIOGRAPHY

/** docs/bibliography.md is made from the same entries, and says how they were checked. */
interface Entry {
  /** How a sentence names the work. */
  by: string
  title?: string
  source: string
  doi?: string
}

/** Words, with the works that they cite. */
export interface Cited {
  text: string
  works: Work[]
}

/** Undefined where there is nothing to say. */
export type Words = Cited | string | undefined

/** "(Farahani, 2004; Leung and Plewes)" */
export function cite(...works: Work[]): Cited {
  return { text: `(${works.map((work) => BIBLIOGRAPHY[work].by).join('; ')})`, works }
}

/** A template that keeps the works of its parts: say`by GRAPPA ${cite('griswold')}`. */
export function say(between: TemplateStringsArray, ...parts: Words[]): Cited {
  return joined(
    between.flatMap((text, n) => [text, parts[n]]),
    '',
  )
}

export function joined(parts: readonly Words[], separator = ' '): Cited {
  const cited = parts.flatMap((part) =>
    !part ? [] : typeof part === 'string' ? [{ text: part, works: [] }] : [part],
  )
  return {
    text: cited.map(({ text }) => text).join(separator),
    works: cited.flatMap(({ works }) => works),
  }
}

/** A line for each work, in the bibliography's order. */
export function referencesOf(works: readonly Work[]): string[] {
  return (Object.keys(BIBLIOGRAPHY) as Work[])
    .filter((work) => works.includes(work))
    .map((work) => referenceTo(BIBLIOGRAPHY[work]))
}

function referenceTo({ by, title, source, doi }: Entry): string {
  return `${[by, title, source].filter(Boolean).join('. ')}.${doi ? ` doi:${doi}` : ''}`
}
