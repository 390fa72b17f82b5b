// Undo and redo of all that the user sets. A drag, a spin of the wheel or a typed name is one step.
import { defineStore } from 'pinia'
import { computed, shallowRef, toRef, watch, type Ref } from 'vue'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import { lookSchema } from '../../src/protocol/work.ts'
import { useComposer } from '../export/composer.ts'
import { useDisplay } from './display.ts'
import { useKept } from './kept.ts'
import { useRecipe } from './recipe.ts'
import { useReference } from './reference.ts'
import { useRegions } from './regions.ts'

/** A change to the library, which the parts of a step cannot put back. The open scan follows it. */
export interface Deed {
  undo(): Promise<void>
  redo(): Promise<void>
}

/** `deed` is what led to the step. */
type Step = Record<string, unknown> & { recipe: Recipe; deed?: Deed }

const MOST_STEPS = 200
const WHEEL_PAUSE_MS = 500

export const useHistory = defineStore('history', () => {
  const [recipe, regions, reference] = [useRecipe(), useRegions(), useReference()]
  const [display, composer] = [useDisplay(), useComposer()]
  const refsOf = <Store extends object>(
    store: Store,
    ...keys: (keyof Store & string)[]
  ): [string, Ref<unknown>][] => keys.map((key) => [key, toRef(store, key)])
  const parts: [string, Ref<unknown>][] = [
    ['recipe', toRef(recipe, 'current')],
    ['figure', toRef(composer, 'text')],
    ...refsOf(recipe, 'traceSource', 'poseSource'),
    ...refsOf(regions, 'drawn', 'drawnLine'),
    ...refsOf(reference, 'path', 'pinned', 'chosenFit', 'referenceTurn'),
    ...refsOf(useKept(), 'kept'),
    ...refsOf(display, ...lookSchema.keyof().options),
  ]
  const now = computed(
    () => Object.fromEntries(parts.map(([key, part]) => [key, part.value])) as Step,
  )
  const history = shallowRef({ steps: [now.value], at: 0 })
  /** True while the gesture that made the last step goes on. */
  let continues = false
  /** A deed that is under way. What it changes in the open scan belongs to its own step. */
  let pending: Promise<void> | undefined

  const canUndo = computed(() => history.value.at > 0)
  const canRedo = computed(() => history.value.at < history.value.steps.length - 1)
  /** The last recipe that was not the present one. */
  const earlierRecipe = computed(() => {
    const { steps, at } = history.value
    return steps.slice(0, at).findLast((step) => step.recipe !== recipe.current)?.recipe
  })

  function begin(): void {
    history.value = { steps: [now.value], at: 0 }
    continues = false
  }

  function record(): void {
    const { steps, at } = history.value
    if (pending || parts.every(([key]) => steps[at][key] === now.value[key])) return
    const keepsRecipe = steps[at].recipe === now.value.recipe
    const kept = [...steps.slice(0, continues && keepsRecipe ? at : at + 1), now.value].slice(
      -MOST_STEPS,
    )
    history.value = { steps: kept, at: kept.length - 1 }
    continues = keepsRecipe
  }

  /** −1 undoes, and 1 redoes. */
  function move(by: 1 | -1): void {
    if (pending) return void pending.then(() => move(by))
    record()
    const { steps, at } = history.value
    if (!steps[at + by]) return
    const { deed } = steps[Math.max(at, at + by)]
    if (deed)
      return void asOneStep(async () => {
        await (by < 0 ? deed.undo() : deed.redo())
        return steps.with(at + by, { ...now.value, deed: steps[at + by].deed })
      }, at + by)
    for (const [key, part] of parts) part.value = steps[at + by][key]
    history.value = { steps, at: at + by }
    regions.selected = undefined
    continues = false
  }

  /** Makes a step of a change to the library. `work` returns nothing if it failed. */
  async function perform(work: () => Promise<Deed | undefined>): Promise<void> {
    while (pending) await pending
    record()
    const { steps, at } = history.value
    await asOneStep(async () => {
      const deed = await work()
      return deed && [...steps.slice(0, at + 1), { ...now.value, deed }]
    }, at + 1)
  }

  function asOneStep(work: () => Promise<Step[] | undefined>, at: number): Promise<void> {
    const before = history.value
    const finish = (steps?: Step[]): void => {
      // Another scan may have been opened meanwhile, with a history of its own.
      if (steps && history.value === before) history.value = { steps, at }
      continues = false
    }
    return (pending = work()
      .then(finish)
      .finally(() => (pending = undefined)))
  }

  function movesFigure(by: 1 | -1): boolean {
    const { steps, at } = history.value
    return !!steps[at + by] && steps[at + by].figure !== steps[at].figure
  }

  /** Returns to a recipe, and keeps whatever else has been set since. */
  function returnTo(wanted: Recipe): void {
    record()
    const { steps, at } = history.value
    if (steps[at - 1]?.recipe === wanted && wanted !== recipe.current) move(-1)
    else recipe.replace(wanted)
  }

  watch(now, record)
  let wheeledAt = 0
  const onGesture = (event: Event): void => {
    if (event instanceof KeyboardEvent && (event.repeat || isTyping(event))) return
    const isSpinning = event.type === 'wheel' && event.timeStamp - wheeledAt < WHEEL_PAUSE_MS
    if (event.type === 'wheel') wheeledAt = event.timeStamp
    if (!isSpinning) continues = false
  }
  for (const type of ['pointerdown', 'keydown', 'wheel', 'change', 'focusin'])
    addEventListener(type, onGesture, { capture: true, passive: true })

  return { canUndo, canRedo, earlierRecipe, begin, move, perform, movesFigure, returnTo }
})

function isTyping({ target }: Event): boolean {
  return target instanceof HTMLInputElement && target.type === 'text'
}
