// Messages name the command line's flags. In the window, each is a field of the recipe.
import { recipeSchema } from '../../src/pipeline/recipe.ts'
import { settingsOf, type Setting } from '../../src/pipeline/settings.ts'
import { labelOf } from '../components/setting-labels.ts'

export const RECIPE_SETTINGS = settingsOf(recipeSchema)

/** With its placeholder, as in `--duration S`. */
const FLAG = /(--[a-z][a-z-]*[a-z])(?: [A-Z]+(?:[,|][A-Z]+)*(?:\[,Z])?(?![\w-]))?/g
const TRACE_CONTROLS: Record<string, string> = {
  '--trace': 'Attach trace',
  '--trace-column': 'Recipe › Trace › Column',
  '--trace-dt': 'Recipe › Trace › Sampled every',
  '--trace-unit': 'Recipe › Trace › Unit',
}

export function flagsIn(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(FLAG), ([, flag]) => flag))]
}

export function settingOf(flag: string): Setting | undefined {
  return RECIPE_SETTINGS.find((setting) => setting.flag === flag)
}

export function inWindowWords(text: string): string {
  return text
    .replace(/\bPass(?= --)/g, 'Set')
    .replace(/\bpass(?= --)/g, 'set')
    .replace(FLAG, (whole, flag: string) => {
      const setting = settingOf(flag)
      const label = setting ? labelOf(setting) : TRACE_CONTROLS[flag]
      return label ? `“${label}”` : whole
    })
}
