import { pythonPath } from '../../test/support/environment.ts'
import type { Bench } from './benchmark.ts'
import type { Step } from './measure.ts'

const DIFFERENCE = `
import sys, numpy as np
from scipy.ndimage import uniform_filter
name, share, box = sys.argv[1], float(sys.argv[2]), int(sys.argv[3])
ours = uniform_filter(np.load(name + '.npy'), box)
theirs = uniform_filter(abs(np.fromfile(name + '.cfl', np.complex64)).reshape(ours.shape), box)
inside = theirs >= share * theirs.max()
a, b = ours[inside].astype(float), theirs[inside].astype(float)
print(np.linalg.norm(a * (a @ b) / (a @ a) - b) / np.linalg.norm(b))`

export function bart(words: string): Step {
  return ['bart', ...words.split(' ')]
}

export function pythonStep(script: string, ...args: string[]): Step {
  return [pythonPath() ?? 'python3', '-c', script, ...args]
}

/**
 * The NRMSE between `name`.npy and BART's `name`.cfl after one scale factor, over the pixels above
 * a share of BART's peak, and after a moving mean over `box` pixels a side.
 */
export function differenceFromBart(bench: Bench, name: string, share = 0, box = 1): number {
  return Number(bench.run(pythonStep(DIFFERENCE, name, String(share), String(box))))
}
