import type { FigureData } from '../../src/export/layout/sources.ts'
import type { Recipe } from '../../src/pipeline/recipe.ts'
import type { Reconstruction, ReconstructionJob, Workbench } from '../workbench.ts'

/** A scan, how to reconstruct it, and where. */
export interface ScanJob {
  workbench: Workbench
  path: string
  recipe: Recipe
  job?: ReconstructionJob
}

/** Gives `work` the scan's own result, and the means to reconstruct it in other ways. */
export async function withScanData<Output>(
  { workbench, path, recipe, job }: ScanJob,
  work: (data: FigureData, result: Reconstruction) => Promise<Output>,
): Promise<Output> {
  const result = await workbench.reconstruct(path, recipe, job)
  const process = async (other: Recipe): Promise<Reconstruction> =>
    JSON.stringify(other) === JSON.stringify(recipe)
      ? result
      : workbench.reconstruct(path, other, job)
  return workbench.withRunner((runner) => work({ recipe, process, runner }, result), job)
}

/** The files that the scan and its recipe read, which no output may replace. */
export async function sourcesOf({ workbench, path, recipe }: ScanJob): Promise<string[]> {
  const opened = [await workbench.openScan(path, recipe), await workbench.openStill(path, recipe)]
  return opened.flatMap((scan) => scan?.sources.map((source) => source.path) ?? [])
}
