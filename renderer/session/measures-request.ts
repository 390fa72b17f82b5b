import type { RequestOf } from '../../src/protocol/requests.ts'
import { plainRecipe } from '../../src/protocol/plain-recipe.ts'
import type { ScanSession, SessionScan } from '../../src/protocol/session.ts'
import { inFrameOf } from '../../src/protocol/sharing.ts'
import type { Kept } from '../../src/protocol/work.ts'
import { openView } from '../export/use-export.ts'
import { isCorrecting, isSameResult } from '../stores/kept.ts'
import { useResults } from '../stores/results.ts'
import { useScanSession } from '../stores/scan-session.ts'
import { referenceOf } from './recipes.ts'

/** The echo, the frame and the slice are those on show. */
export function measuresRequest({ table }: ScanSession): RequestOf<'measures'> | undefined {
  const [session, results] = [useScanSession(), useResults()]
  const isWaiting = !results.image && !results.read.problem && !results.uncorrected.problem
  if (isWaiting || session.included.length === 0) return undefined
  const { plane, slice, echo, frame } = openView()
  const names = regionNames()
  const [noise, contrast] = [table.noise, table.contrast].map((role) =>
    names.find((name) => name === role),
  )
  const scans = [...session.included.filter(session.isReference), ...session.subjects]
  return {
    scans: scans.map((scan) => ({
      path: scan.path,
      regions: scan.work.regions,
      tables: [scan.trace, scan.work.traceSource?.path, scan.work.poseSource?.path].filter(
        (path) => path !== undefined,
      ),
      ...(session.isReference(scan)
        ? { methods: [{ name: 'Reference', recipe: plainRecipe(scan.work.recipe) }] }
        : { methods: methodsOf(scan), reference: referenceOf(scan) }),
    })),
    table: { ...table, noise, contrast },
    index: { plane, slice, echo, frame },
  }
}

export function regionNames(): string[] {
  const regions = useScanSession().included.flatMap(({ work }) => work.regions)
  return [...new Set(regions.flatMap(({ name }) => name ?? []))]
}

/** The scan's present result goes by the name under which it is kept, if it is. */
function methodsOf({ work: { recipe, kept = [] } }: SessionScan): Kept[] {
  const isUnnamed = isCorrecting(recipe) && !kept.some((one) => isSameResult(recipe, one.recipe))
  return [
    { name: 'Uncorrected', recipe: plainRecipe(recipe) },
    ...(isUnnamed ? [{ name: 'Corrected', recipe }] : []),
    ...kept.map((one) => ({ ...one, recipe: inFrameOf(recipe, one.recipe) })),
  ]
}
