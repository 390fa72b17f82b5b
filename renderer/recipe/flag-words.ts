// Messages name the command line's flags. In the window, each is a field of the recipe.
import { MOTIONS } from '../../src/motion/options.ts'
import { recipeSchema } from '../../src/pipeline/recipe.ts'
import { settingsOf } from '../../src/pipeline/settings.ts'
import { labelOf } from '../components/setting-labels.ts'

export const RECIPE_SETTINGS = settingsOf(recipeSchema)

/** With its placeholder, as in `--duration S`. */
const FLAG = /(--[a-z][a-z-]*[a-z])(?: [A-Z]+(?:[,|][A-Z]+)*(?:\[,Z])?(?![\w-]))?/g
const FILE_CONTROLS: Record<string, string> = {
  '--poses': 'Attach poses',
  '--poses-format': 'Recipe › Poses › Written by',
  '--trace': 'Attach trace',
  '--trace-column': 'Recipe › Trace › Column',
  '--trace-dt': 'Recipe › Trace › Sampled every',
  '--trace-unit': 'Recipe › Trace › Unit',
}

/** Rewords a message for the eye alone. What the window offers comes from its remedies. */
export function inWindowWords(text: string): string {
  return text
    .replace(/\bPass(?= --)/g, 'Set')
    .replace(/\bpass(?= --)/g, 'set')
    .replace(/--motion (\w)(\w+)/g, (whole, first: string, rest: string) => {
      if (!MOTIONS.some((motion) => motion === first + rest)) return whole
      return first + rest === 'auto' ? '“Find motion”' : `“${first.toUpperCase()}${rest}”`
    })
    .replace(FLAG, (whole, flag: string) => {
      const setting = RECIPE_SETTINGS.find((known) => known.flag === flag)
      const label = setting ? labelOf(setting) : FILE_CONTROLS[flag]
      return label ? `“${label}”` : whole
    })
}
