import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { parseRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import type { PoseSource, TraceSource, Work } from '../../src/protocol/work.ts'

const MOST_STEPS = 200

export const useRecipe = defineStore('recipe', () => {
  const history = shallowRef({ steps: [parseRecipe()], at: 0 })
  /** The recipe in the middle of a drag, which becomes one step of the history at its end. */
  const draft = shallowRef<Recipe>()
  const traceSource = shallowRef<TraceSource>()
  const poseSource = shallowRef<PoseSource>()

  const current = computed(() => history.value.steps[history.value.at])
  const shown = computed(() => draft.value ?? current.value)
  const canUndo = computed(() => history.value.at > 0)
  const canRedo = computed(() => history.value.at < history.value.steps.length - 1)

  function begin(work: Partial<Work>): void {
    history.value = { steps: [work.recipe ?? parseRecipe()], at: 0 }
    draft.value = undefined
    traceSource.value = work.traceSource
    poseSource.value = work.poseSource
  }

  function replace(recipe: Recipe): void {
    if (JSON.stringify(recipe) !== JSON.stringify(current.value)) {
      const steps = [...history.value.steps.slice(0, history.value.at + 1), recipe].slice(
        -MOST_STEPS,
      )
      history.value = { steps, at: steps.length - 1 }
    }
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

  function undo(): void {
    if (canUndo.value) history.value = { ...history.value, at: history.value.at - 1 }
  }

  function redo(): void {
    if (canRedo.value) history.value = { ...history.value, at: history.value.at + 1 }
  }

  return {
    current,
    draft,
    shown,
    traceSource,
    poseSource,
    canUndo,
    canRedo,
    begin,
    replace,
    change,
    sketch,
    commit,
    undo,
    redo,
  }
})
