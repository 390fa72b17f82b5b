// What is done to all the scans of a session at once. Each offers to be undone.
import type { SessionScan } from '../../src/protocol/session.ts'
import { PARTS, sharedOf, withShared } from '../../src/protocol/sharing.ts'
import type { Work } from '../../src/protocol/work.ts'
import { counted } from '../../src/scan/notes.ts'
import { call, problemOf, warningOf } from '../api/client.ts'
import { useActivity } from '../stores/activity.ts'
import { isCorrecting, withKept } from '../stores/kept.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useScan } from '../stores/scan.ts'
import { useScanSession } from '../stores/scan-session.ts'
import { useSurvey } from '../stores/survey.ts'
import { bestFor, likeFor, withTrace } from './recipes.ts'

type Change = Partial<Pick<Work, 'recipe' | 'traceSource' | 'kept'>>

/** A scan that the user has corrected stays as it is. */
export function correctAll(): Promise<void> {
  const chosen = useScanSession().subjects.filter(({ work }) => !isCorrecting(work.recipe))
  return changeAll(chosen, bestFor, 'correcting')
}

export function correctLikeOpenScan(): Promise<void> {
  const [{ path }, { current }] = [useScan(), useRecipe()]
  const chosen = useScanSession().subjects.filter((scan) => scan.path !== path)
  return changeAll(chosen, (scan) => likeFor(scan, current), 'giving the recipe to')
}

/** For scans that have been given a correction, but not yet the trace that lies beside them. */
export async function attachTraces(): Promise<void> {
  const chosen = useScanSession().subjects.filter(
    ({ trace, work: { recipe } }) => trace && !recipe.trace && recipe.motion !== 'none',
  )
  await applyTo(chosen, (scan) => withTrace(scan, scan.work.recipe))
}

export function keepAll(): Promise<void> {
  const kept = ({ work }: SessionScan): Change => ({ kept: withKept(work.kept ?? [], work.recipe) })
  return changeAll(useScanSession().subjects, kept, 'keeping the results of')
}

async function changeAll(
  chosen: SessionScan[],
  changeOf: (scan: SessionScan) => Change | Promise<Change>,
  doing: string,
): Promise<void> {
  const [session, before] = [useScanSession(), await applyTo(chosen, changeOf)]
  useSurvey().resume()
  async function undo(): Promise<void> {
    session.lastChange = undefined
    await applyTo(chosen, ({ path }) => before.get(path) ?? {})
  }
  if (before.size > 0)
    session.lastChange = { text: `${doing} ${counted(before.size, 'scan')}`, undo }
}

/** Returns what each scan had. */
async function applyTo(
  chosen: SessionScan[],
  changeOf: (scan: SessionScan) => Change | Promise<Change>,
): Promise<Map<string, Change>> {
  const before = new Map<string, Change>()
  await useScanSession().change('Changing the scans', async () => {
    for (const { path, name } of chosen) {
      const scan = (await call('session', { path }))?.scans.find((one) => one.path === path)
      if (!scan) continue
      try {
        const { recipe, traceSource, kept } = scan.work
        const change = await changeOf(scan)
        // An earlier recipe must not bring back a timing or a field of view that has changed since.
        const work = withShared({ ...scan.work, ...change }, sharedOf(scan.work), PARTS)
        await call('saveWork', { path, work })
        before.set(path, change.recipe ? { recipe, traceSource } : { kept })
      } catch (error) {
        const problem = warningOf(problemOf(error))
        useActivity().tell({
          ...problem,
          text: `${name} is left as it was. ${problem.text}`,
          remedies: [],
        })
      }
    }
  })
  return before
}
