// The scan session of the open scan: its scans, what they share, and the way from one to the next.
import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { regionSchema } from '../../src/measure/regions.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import type { SortedFiles } from '../../src/protocol/answers.ts'
import type { ScanSession, SessionScan, Settings } from '../../src/protocol/session.ts'
import { withFactsOf } from '../../src/protocol/sharing.ts'
import type { Work } from '../../src/protocol/work.ts'
import { call } from '../api/client.ts'
import { useActivity } from './activity.ts'
import { useDisplay } from './display.ts'
import { isSameResult, useKept } from './kept.ts'
import { useLayout } from './layout.ts'
import { usePosition } from './position.ts'
import { useRecipe } from './recipe.ts'
import { useReference } from './reference.ts'
import { useRegions } from './regions.ts'
import { useResults } from './results.ts'
import { useScan } from './scan.ts'
import { useSession } from './session.ts'

export const useScanSession = defineStore('scan-session', () => {
  const [scan, opener, activity, layout] = [useScan(), useSession(), useActivity(), useLayout()]
  const answer = shallowRef<ScanSession>()
  const page = shallowRef<'scans' | 'table'>('scans')
  /** What was last done to all the scans. It can be undone until one of them is looked at. */
  const lastChange = shallowRef<{ text: string; undo(): Promise<void> }>()
  let asked = 0
  let carried: Work['index']
  let changes = Promise.resolve()

  const held = computed(() =>
    answer.value?.scans.some(({ path }) => path === scan.path) ? answer.value : undefined,
  )
  const scans = computed(() => held.value?.scans ?? [])
  /** As they are listed and stepped through. */
  const ordered = computed(() =>
    scans.value.toSorted(
      (a, b) =>
        (held.value?.order === 'motion' ? (b.score?.px ?? -1) - (a.score?.px ?? -1) : 0) ||
        a.name.localeCompare(b.name, 'en', { numeric: true }),
    ),
  )
  const included = computed(() => ordered.value.filter(({ isLeftOut }) => !isLeftOut))
  /** Those that are corrected, and that get a row of a figure. */
  const subjects = computed(() => included.value.filter((one) => !isReference(one)))

  function isReference({ path }: SessionScan): boolean {
    return path === held.value?.shared.reference
  }

  async function refresh(): Promise<void> {
    const [turn, path] = [++asked, scan.path]
    await opener.flush()
    const now = path === undefined ? undefined : await call('session', { path })
    if (turn !== asked) return
    answer.value = now
    if (!now && layout.tab === 'session') layout.tab = 'compare'
  }

  async function gather(found: SortedFiles['scans'], recipe?: Recipe): Promise<void> {
    await opener.flush()
    // A trace or a table of poses belongs to one scan.
    const common = recipe && { ...recipe, trace: undefined, poses: undefined }
    const last = await call('openSession', { scans: found, recipe: common })
    const [{ path }] = found
    if (recipe?.trace ?? recipe?.poses)
      await opener.open(path, { recipe: await fitted(recipe, path) })
    else await opener.open(last)
    await refresh()
    layout.tab = 'session'
  }

  /** For a recipe that is to replace the scan's own. */
  async function fitted(recipe: Recipe, path = scan.path): Promise<Recipe> {
    await opener.flush()
    const found = path === undefined ? undefined : await call('session', { path })
    const member = found?.scans.find((one) => one.path === path)
    return member ? withFactsOf(member.work.recipe, recipe) : recipe
  }

  /** Runs changes to the library one after another, and has the open scan follow each. */
  function change(label: string, work: () => Promise<unknown>): Promise<void> {
    const run = async (): Promise<void> => {
      await opener.flush()
      try {
        await work()
      } finally {
        const path = scan.path
        const now = path === undefined ? undefined : await call('session', { path })
        const own = now?.scans.find((one) => one.path === scan.path)
        if (own) adopt(own.work)
        asked++
        answer.value = now
      }
    }
    return (changes = changes.then(() => activity.attempt(label, run)))
  }

  function changeSettings(changed: (before: Settings) => Partial<Settings>): Promise<void> {
    return change('Saving', async () => {
      const path = scan.path ?? ''
      const before = await call('session', { path })
      if (before) await call('changeSession', { path, settings: { ...before, ...changed(before) } })
    })
  }

  /** Opens a scan with the slice, zoom, window and turn that are on show. */
  function show(path: string, tab = layout.tab): Promise<void> {
    const { look } = useDisplay()
    // A scan that has no image yet passes on the slice that it was given.
    const index = (carried = useResults().image ? usePosition().index : carried)
    return activity.attempt('Opening', async () => {
      if (path !== scan.path) await opener.open(path, { look, index })
      layout.tab = tab
    })
  }

  function step(by: 1 | -1): Promise<void> | undefined {
    const all = ordered.value.filter(({ path, isLeftOut }) => !isLeftOut || path === scan.path)
    const next = all.at((all.findIndex(({ path }) => path === scan.path) + by) % all.length)
    return next && show(next.path)
  }

  // The others' work is only needed, and only changes, where it can be seen.
  const isWanted = computed(() => layout.tab === 'session' || layout.dialog === 'export')
  watch(
    () => [scan.path, isWanted.value && opener.work],
    () => void changes.then(() => activity.attempt('Reading the session', refresh)),
  )

  watch(
    () => [scan.path, layout.tab],
    () => (lastChange.value = undefined),
  )

  return {
    held,
    page,
    lastChange,
    scans,
    ordered,
    included,
    subjects,
    isReference,
    refresh,
    gather,
    fitted,
    change,
    changeSettings,
    show,
    step,
  }
})

/** Touches only what differs, so that it makes one step of the history or none. */
function adopt(work: Work): void {
  const [recipe, regions, reference, kept] = [useRecipe(), useRegions(), useReference(), useKept()]
  const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b)
  const facts = ({ duration, tr, fov, matrix }: Recipe): unknown => [duration, tr, fov, matrix]
  if (
    !isSameResult(recipe.current, work.recipe) ||
    differ(facts(recipe.current), facts(work.recipe))
  )
    recipe.replace(work.recipe)
  if (differ(recipe.traceSource, work.traceSource)) recipe.traceSource = work.traceSource
  if (differ(regionSchema.array().parse(regions.saved), work.regions)) regions.drawn = work.regions
  if (
    differ(
      kept.kept.map(({ name }) => name),
      work.kept?.map(({ name }) => name) ?? [],
    )
  )
    kept.begin(work)
  if (
    differ(
      [reference.path, reference.chosenFit, reference.referenceTurn],
      [work.reference, work.referenceFit, work.referenceTurn],
    )
  )
    reference.begin({ ...work, pinned: reference.pinned })
}
