import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodeNpy } from '../src/export/npy.ts'
import { joinBytes } from '../src/scan/files.ts'
import { spiralsOnCones } from '../src/simulate/trajectories/cones.ts'
import { pythonPath } from '../test/support/environment.ts'
import { stillscan, type Benchmark } from './harness/benchmark.ts'
import { memoryRatio, timeRatio } from './harness/findings.ts'

/** Qhull finds the diagram of the bare trajectory, and measures only a few of its inner cells. */
const QHULL = `
import numpy as np
from scipy.spatial import ConvexHull, Voronoi
k = np.load('cones.npy').reshape(-1, 3)
chosen = np.flatnonzero(abs(np.linalg.norm(k, axis=1) - 0.2) < 0.19)[::2000]
points, index = np.unique(k + 0.0, axis=0, return_inverse=True)
cells = Voronoi(points)
corners = [cells.vertices[cells.regions[cells.point_region[i]]] for i in index.ravel()[chosen]]
np.savez('qhull.npz', chosen=chosen, volumes=[ConvexHull(each).volume for each in corners])`

const WORST_DIFFERENCE = `
import numpy as np
qhull = np.load('qhull.npz')
print(abs(np.load('weights.npy').ravel()[qhull['chosen']] / qhull['volumes'] - 1).max())`

export const benchmark: Benchmark = {
  description: 'Voronoi weights of 1,240 spirals on cones of 718 points, against Qhull',
  needs: ['scipy'],
  async *run(bench) {
    const { k } = spiralsOnCones({ matrix: 32, fovMm: 220, readouts: 1240, samples: 718 })
    const file = encodeNpy({ shape: [1240, 718, 3], values: k.coordinates })
    writeFileSync(join(bench.folder, 'cones.npy'), joinBytes(file))
    const python = pythonPath() ?? 'python3'
    const { ours, qhull } = await bench.race(
      {
        ours: [stillscan('dcf', 'cones.npy', '-o', 'weights.npy')],
        qhull: [[python, '-c', QHULL]],
      },
      1,
    )
    yield timeRatio('dcf against Qhull', ours, qhull, { atMost: 0.25 })
    yield memoryRatio('dcf against Qhull', ours, qhull)
    yield { what: 'dcf, peak memory in GB', value: ours.peakBytes / 1e9, atMost: 2 }
    const value = Number(bench.run([python, '-c', WORST_DIFFERENCE]))
    yield { what: 'worst relative difference of an inner cell', value, atMost: 1e-3 }
  },
}
