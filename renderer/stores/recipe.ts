import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { parseRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import type { TraceSource } from '../../src/protocol/work.ts'

const MOST_STEPS = 200

export const useRecipe = defineStore('recipe', () => {
  const history = shallowRef([parseRecipe()])
  const position = ref(0)
  /** The recipe in the middle of a drag, which becomes one step of the history at its end. */
  const draft = shallowRef<Recipe>()
  const traceSource = shallowRef<TraceSource>()

  const current = computed(() => history.value[position.value])
  const shown = computed(() => draft.value ?? current.value)
  const canUndo = computed(() => position.value > 0)
  const canRedo = computed(() => position.value < history.value.length - 1)

  function begin(recipe: Recipe, source?: TraceSource): void {
    history.value = [recipe]
    position.value = 0
    draft.value = undefined
    traceSource.value = source
  }

  function replace(recipe: Recipe): void {
    draft.value = undefined
    if (JSON.stringify(recipe) === JSON.stringify(current.value)) return
    history.value = [...history.value.slice(0, position.value + 1), recipe].slice(-MOST_STEPS)
    position.value = history.value.length - 1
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
    if (canUndo.value) position.value--
  }

  function redo(): void {
    if (canRedo.value) position.value++
  }

  return {
    current,
    draft,
    shown,
    traceSource,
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
