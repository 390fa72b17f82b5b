import type { Recipe } from '../pipeline/recipe.ts'

/** What an export says of how it was made. */
export interface Provenance {
  /** The version that wrote it. */
  stillscan: string
  source?: { name: string; fingerprint: string }
  recipe?: Recipe
  /** The slice that a picture or a movie shows. */
  slice?: number
  /** How a picture is turned, cut and windowed. */
  shown?: object
  /** A figure's layout, a study's name and settings, or a movie's settings. */
  layout?: object
  study?: object
  movie?: object
  /** The name of the image that a figure's errors are measured against. */
  reference?: string
  /** The same for a figure's scans after the first. */
  others?: Provenance[]
  /** An array's pixel in the xy plane, where its size is known. */
  pixelMm2?: number
  /** A stored whole number times this is the image's value. */
  valuePerLevel?: number
}

/** Every format holds the same line of JSON, so that one search finds it in any of them. */
export const PROVENANCE_START = '{"stillscan":"'

/** One line of ASCII without XML's special characters, so that no format needs to escape it. */
export function provenanceLine({ stillscan, recipe, ...rest }: Provenance): string {
  const json = JSON.stringify({ stillscan, ...rest, recipe })
  const escaped = (letter: string): string =>
    `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`
  return `${json.replace(/[<>&\u007f-\uffff]/g, escaped)}\n`
}
