// The composer's panels count the session's scans. A figure lists only those that it shows.
import type { Layout } from '../../src/export/layout/layout.ts'
import { forEachScan, withScans } from '../../src/export/layout/several-scans.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import { inFrameOf } from '../../src/protocol/sharing.ts'
import type { Kept } from '../../src/protocol/work.ts'
import { referenceOf } from '../session/recipes.ts'
import { useKept } from '../stores/kept.ts'
import { useReference } from '../stores/reference.ts'
import { useScanSession } from '../stores/scan-session.ts'
import { useComposer } from './composer.ts'
import { openScan } from './use-export.ts'

type Request = RequestOf<'previewFigure'>
type FigureScan = Omit<Request, 'layout' | 'others'>

export function figureRequest(layout: Layout): Request {
  const [{ scans }, open] = [useScanSession(), openScan()]
  const pathOf = ({ scan }: { scan?: number }): string | undefined =>
    scan === undefined || (scan === 0 && scans.length === 0) ? open.path : scans.at(scan)?.path
  const panels = layout.rows.flat().filter((panel) => panel !== null)
  const paths = [...new Set(panels.flatMap((panel) => pathOf(panel) ?? []))]
  const hasOwnRegions = (path: string): boolean =>
    !!scans.find((scan) => scan.path === path)?.own.includes('regions')

  function scanAt(path: string): FigureScan {
    const named = panels.filter((panel) => pathOf(panel) === path).map(({ result }) => result)
    const resultsOf = (recipe: Recipe, kept: Kept[] = []): Request['results'] =>
      Object.fromEntries(
        kept
          .filter(({ name }) => named.includes(name))
          .map((one) => [one.name, inFrameOf(recipe, one.recipe)]),
      )
    const scan = scans.find((one) => one.path === path && path !== open.path)
    if (!scan)
      return {
        ...open,
        reference: useReference().choice,
        results: resultsOf(open.recipe, useKept().kept),
      }
    const { recipe, kept, regions, traceSource, poseSource } = scan.work
    return {
      path,
      recipe,
      trace: traceSource?.path,
      poses: poseSource?.path,
      reference: referenceOf(scan),
      results: resultsOf(recipe, kept),
      regions: [path, open.path].some(hasOwnRegions) ? regions : undefined,
    }
  }

  const [first = scanAt(open.path), ...others] = paths.map(scanAt)
  // A scan that the session lacks keeps an index that the figure lacks too, which is then reported.
  const counted = withScans(layout, (panel) => {
    const path = pathOf(panel)
    if (path === undefined) return Math.max(panel.scan ?? 0, paths.length)
    return paths.length > 1 ? paths.indexOf(path) : undefined
  })
  return { ...first, others, layout: counted }
}

/** In the session's order, without its reference. */
export function rowForEachScan(): void {
  const [composer, { scans, subjects }] = [useComposer(), useScanSession()]
  const each = subjects.map((scan) => ({ index: scans.indexOf(scan), name: scan.name }))
  if (each.length > 0) composer.begin(forEachScan(composer.layout, each))
}

export function onlyOpenScan(): void {
  const composer = useComposer()
  composer.begin(forEachScan(composer.layout, [{ index: undefined, name: '' }]))
}
