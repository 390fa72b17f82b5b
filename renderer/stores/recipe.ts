import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { parseRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import type { PoseSource, TraceSource, Work } from '../../src/protocol/work.ts'

export const useRecipe = defineStore('recipe', () => {
  const current = shallowRef(parseRecipe())
  /** The recipe in the middle of a drag, which becomes the current one at its end. */
  const draft = shallowRef<Recipe>()
  const traceSource = shallowRef<TraceSource>()
  const poseSource = shallowRef<PoseSource>()
  const shown = computed(() => draft.value ?? current.value)

  function begin(work: Partial<Work>): void {
    current.value = work.recipe ?? parseRecipe()
    draft.value = undefined
    traceSource.value = work.traceSource
    poseSource.value = work.poseSource
  }

  function replace(recipe: Recipe): void {
    if (JSON.stringify(recipe) !== JSON.stringify(current.value)) current.value = recipe
    draft.value = undefined
  }

  function change(changes: Partial<Recipe>): void {
    replace(parseRecipe({ ...current.value, ...changes }))
  }

  function sketch(changes: Partial<Recipe>): void {
    draft.value = parseRecipe({ ...shown.value, ...changes })
  }

  function commit(): void {
    if (draft.value) replace(draft.value)
  }

  return { current, draft, shown, traceSource, poseSource, begin, replace, change, sketch, commit }
})
