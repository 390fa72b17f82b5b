import { dataPath } from '../support/environment.ts'

/** What `moved_brain.py` can start from, and the seeds of the motions that are tried. */
export const BRAINS = [
  {
    name: 'real',
    source: dataPath('brain-16ch-v73/raw_data.mat'),
    seeds: ['1', '2', '3'],
    needs: ['shared', 'scipy'],
  },
  { name: 'drawn', source: 'drawn', seeds: ['1'], needs: ['scipy'] },
]
