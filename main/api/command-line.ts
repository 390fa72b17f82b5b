import { join } from 'node:path'
import { recipeSchema, RECIPE_VERSION, type Recipe } from '../../src/pipeline/recipe.ts'
import { argumentsFor } from '../../src/pipeline/settings.ts'
import { fileName, withoutExtension } from '../../src/scan/files.ts'
import { digestOf } from '../fingerprint.ts'
import { homeFolder } from '../home.ts'
import { writeWhole } from '../output.ts'

/** The call of `recon` that gives the window's image. What no flag can hold goes into a small file. */
export async function commandFor(path: string, recipe: Recipe): Promise<string> {
  const { trace, poses, orderList, tr, maskIntervals, preset, motion } = recipe
  const flags = argumentsFor(recipeSchema, {
    ...recipe,
    order: orderList ? undefined : recipe.order,
    duration: tr === undefined ? recipe.duration : undefined,
  })
  // On the command line, either of these would switch the mask on.
  if (motion === 'none' && (maskIntervals ?? preset)) flags.unshift('--motion', 'none')
  const held = {
    trace,
    poses,
    maskIntervals: maskIntervals?.length === 0 ? [] : undefined,
    ...(orderList && { order: recipe.order, orderList }),
  }
  if (Object.values(held).some(Boolean)) {
    const part = { version: RECIPE_VERSION, ...held }
    const name = `${poses ? 'poses' : 'trace'}-${digestOf(part, 12)}.json`
    const file = join(homeFolder(), 'recipes', name)
    await writeWhole(file, JSON.stringify(part))
    flags.unshift('--recipe', file)
  }
  const output = `./${withoutExtension(fileName(path))}_recon.npy`
  return ['stillscan', 'recon', path, ...flags, '-o', output].map((word) => quoted(word)).join(' ')
}

/** For a POSIX shell, or on Windows for PowerShell. */
export function quoted(word: string, isWindows = process.platform === 'win32'): string {
  if (isWindows) return /^[\w./\\:-]+$/.test(word) ? word : `'${word.replace(/['‘-‛]/g, '$&$&')}'`
  return /^[\w./:,+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`
}
