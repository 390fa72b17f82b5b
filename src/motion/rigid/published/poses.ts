import { pointCount } from '../../../numerics/points.ts'
import { extent } from '../../../numerics/statistics.ts'
import { voronoiWeights } from '../../../recon/density/voronoi.ts'
import { withoutReports, type Runner } from '../../../work/task.ts'
import { STAGE } from '../align.ts'
import type { Centre, Disc } from '../centres.ts'
import { AT_REST, type Pose } from '../pose.ts'
import { farahaniPoses } from './farahani.ts'
import { leungPoses } from './leung.ts'

const METHODS = { farahani: farahaniPoses, leung: leungPoses }

/** Registers each centre to the one at index `reference`, with Voronoi cells as density weights. */
export async function publishedPoses(
  method: keyof typeof METHODS,
  centres: readonly Centre[],
  reference: number,
  disc: Disc,
  runner: Runner,
): Promise<Pose[]> {
  const weighted: Centre[] = []
  for (const centre of centres) {
    const cells = await voronoiWeights(
      centre.k,
      pointCount(centre.k),
      'extend',
      withoutReports(runner),
    )
    weighted.push({ ...centre, areas: Float32Array.from(cells) })
  }
  const [, mostSamples] = extent(centres.map(({ k }) => pointCount(k)))
  const poseOf = METHODS[method](weighted[reference], disc, mostSamples)
  return weighted.map((centre, shot) => {
    runner.progress(STAGE, shot / centres.length)
    return shot === reference ? AT_REST : poseOf(centre)
  })
}
