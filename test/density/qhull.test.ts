import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { pointCount, radiusOf, type Points } from '../../src/numerics/points.ts'
import { range } from '../../src/numerics/statistics.ts'
import { voronoiWeights } from '../../src/recon/density/voronoi.ts'
import { spiralsOnCones } from '../../src/simulate/trajectories/cones.ts'
import { randomPoints } from '../numerics/direct-sums.ts'
import { lacks } from '../support/environment.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { cones, runner, sampled, spiral, worstError } from './shapes.ts'

const QHULL_CELLS = `
  from scipy.spatial import ConvexHull, Voronoi
  k = np.fromfile(args['path']).reshape(-1, args['dimensions']) + 0.0
  points, index, sharers = np.unique(k, axis=0, return_inverse=True, return_counts=True)
  cells = Voronoi(points)
  result = [
      ConvexHull(cells.vertices[cells.regions[cells.point_region[i]]]).volume / sharers[i]
      for i in index.ravel()[args['wanted']]
  ]`

describe.skipIf(lacks('scipy'))('inner cells match Qhull', () => {
  it.each<[string, Points, number]>([
    ['spiral', sampled(spiral(40, 2, 0.5), 40, 100), 100],
    ['sparse cones', sampled(cones(60, 3), 60, 60), 60],
    ['dense cones', spiralsOnCones({ matrix: 8, fovMm: 220, readouts: 120, samples: 50 }).k, 50],
    ['random points', randomPoints(3000, 3, 1), 100],
  ])('%s', async (_, k, samples) => {
    const path = join(temporaryFolder(), 'k')
    writeFileSync(path, k.coordinates)
    const wanted = range(pointCount(k)).filter((i) => i % 7 === 0 && radiusOf(k, i) < 0.35)
    const theirs = await runPython<number[]>(QHULL_CELLS, {
      path,
      dimensions: k.dimensions,
      wanted,
    })
    const ours = await voronoiWeights(k, samples, 'extend', runner)
    expect(theirs.length).toBeGreaterThan(50)
    expect(
      worstError(
        wanted.map((i) => ours[i]),
        theirs,
      ),
    ).toBeLessThan(1e-6)
  })
})
