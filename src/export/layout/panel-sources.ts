// Gives each panel the scan, recipe, echo, slice and plane that it asks for.
import type { Region } from '../../measure/regions.ts'
import type { Recipe } from '../../pipeline/recipe.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted } from '../../scan/notes.ts'
import type { Layout, LayoutPanel } from './layout.ts'
import { Sources, type FigureData, type Processed } from './sources.ts'

export interface ScanData extends FigureData {
  name: string
  /** Other recipes for the scan, which a panel's `result` names. */
  results?: Record<string, Recipe>
  /** In place of the layout's. */
  regions?: Region[]
}

type Choices = Pick<LayoutPanel, 'scan' | 'result'> &
  Partial<Pick<Layout, 'echo' | 'plane' | 'slice'>>

export function panelSources(
  layout: Layout,
  scans: readonly ScanData[],
): (panel: Choices) => Sources {
  const made = scans.map(() => new Map<string, Promise<Processed>>())
  return ({ scan = 0, result, echo = layout.echo, plane = layout.plane, slice }) => {
    const data = scans.at(scan)
    if (!data)
      throw new InputError(
        `The layout shows scan ${scan}, counted from 0, and the figure has ${counted(scans.length, 'scan')}.`,
        'Give it more scans, or choose another layout.',
      )
    // The layout's slice counts through its own plane.
    const usual = (plane ?? 'xy') === (layout.plane ?? 'xy') ? layout.slice : undefined
    const regions = data.regions ?? layout.regions
    return new Sources(
      { ...layout, echo, plane, slice: slice ?? usual, regions },
      { ...data, recipe: recipeOf(data, result) },
      made[scan],
    )
  }
}

function recipeOf({ name, recipe, results = {} }: ScanData, result?: string): Recipe {
  if (result === undefined) return recipe
  if (Object.hasOwn(results, result)) return results[result]
  throw new InputError(
    `The layout shows the result "${result}", and ${name} has none of that name.`,
    'Keep one under that name in the window, or give the panel another recipe.',
  )
}
