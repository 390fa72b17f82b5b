// The results that the user keeps with a scan. Each is its recipe, and the cache has its image.
import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { uncorrectedRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import { inFrameOf } from '../../src/protocol/sharing.ts'
import type { Kept, Work } from '../../src/protocol/work.ts'
import { useRecipe } from './recipe.ts'

export const useKept = defineStore('kept', () => {
  const recipe = useRecipe()
  const kept = shallowRef<Kept[]>([])

  function begin(work: Partial<Work>): void {
    kept.value = work.kept ?? []
  }

  function keep(): void {
    kept.value = withKept(kept.value, recipe.current)
  }

  /** Figures and tables know a result by its name, so two cannot have the same. */
  function rename(index: number, wanted: string): void {
    const others = kept.value.toSpliced(index, 1)
    const name = wanted.trim() ? unused(wanted.trim(), others) : kept.value[index].name
    kept.value = kept.value.with(index, { ...kept.value[index], name })
  }

  function remove(index: number): void {
    kept.value = kept.value.toSpliced(index, 1)
  }

  return { kept, begin, keep, rename, remove }
})

export function isSameResult(first: Recipe, second: Recipe): boolean {
  const [a, b] = [first, inFrameOf(first, second)].map((recipe) =>
    JSON.stringify(
      Object.entries({ ...recipe, settled: undefined })
        .filter(([, value]) => value !== undefined)
        .sort(([one], [other]) => one.localeCompare(other)),
    ),
  )
  return a === b
}

export function isCorrecting(recipe: Recipe): boolean {
  return !isSameResult(uncorrectedRecipe(recipe), { ...recipe, trace: undefined })
}

export function withKept(kept: Kept[], recipe: Recipe): Kept[] {
  if (kept.some((one) => isSameResult(recipe, one.recipe))) return kept
  return [...kept, { name: unused(nameOf(recipe), kept), recipe }]
}

/** "Rigid, TV". One method has one name on every scan. */
function nameOf({ motion, poses, method, fill, dixon, dropShots }: Recipe): string {
  const words = [
    poses ? 'known poses' : motion === 'none' ? 'no correction' : motion,
    method === 'direct' ? method : method?.toUpperCase(),
    fill === 'pocs' ? 'POCS' : fill,
    dixon,
    dropShots && 'shots dropped',
  ]
  return words
    .filter(Boolean)
    .join(', ')
    .replace(/^./, (first) => first.toUpperCase())
}

function unused(name: string, kept: readonly Kept[]): string {
  let [free, number] = [name, 1]
  while (kept.some((one) => one.name === free)) free = `${name} ${++number}`
  return free
}
