// Problem 6: compensating a variable-density spiral after gridding, or before it.
import type { ImagePanel } from '../../export/figure/figure.ts'
import { nrmse } from '../../measure/errors.ts'
import { range } from '../../numerics/statistics.ts'
import { pipeMenonWeights } from '../../recon/density/on-grid.ts'
import { trueImage } from '../../simulate/objects/true-image.ts'
import type { Runner } from '../../work/task.ts'
import type { StudyOutput } from '../study.ts'
import { acquisitionOf } from './acquisition.ts'
import { profilePlot } from './plots.ts'
import { MATRIX, OBJECT, REACH, simulatedScan } from './simulated.ts'
import { gridded } from './steps.ts'

const SAMPLES = 2048

export async function* densityOutputs(runner: Runner): AsyncGenerator<StudyOutput> {
  const data = await acquisitionOf(simulatedScan(SAMPLES, 2), runner)
  const options = { width: 5, oversampling: 2 }
  const iterated = pipeMenonWeights(data.k, data.matrix, data.evenWeights, runner)
  const images = [
    await gridded(data, { title: 'Post-compensation', options: { ...options, dcf: 'post' } }),
    await gridded(data, { title: 'Voronoi', options }),
    await gridded({ ...data, weights: iterated }, { title: 'Pipe–Menon', options }),
  ]
  const values = trueImage(OBJECT, MATRIX, REACH)
  const truth = { title: 'Truth', plane: { width: MATRIX, height: MATRIX, values } }
  // A spiral's field of view is a disc; the corners beyond it hold aliasing whatever the weights.
  const field = range(MATRIX ** 2).map((i) =>
    Number(Math.hypot((i % MATRIX) - MATRIX / 2, Math.floor(i / MATRIX) - MATRIX / 2) < MATRIX / 2),
  )
  const errors = images.map(({ plane }) => nrmse(plane.values, values, field))
  const panels = [...images, truth].map(({ title, plane }, n): ImagePanel => {
    const caption = n < errors.length ? `NRMSE ${errors[n].toFixed(3)}` : undefined
    return { kind: 'image', title, plane, caption, window: [0, 1.2] }
  })
  const profiles = { ...profilePlot('Through the middle', [...images, truth]), span: 4 }
  const title = `Density compensation of a 6 × ${SAMPLES} spiral, twice as dense at the centre`
  yield { name: 'density', figure: { title, rows: [panels, [profiles]] } }
  yield {
    name: 'density-errors',
    table: {
      title: 'Density compensation against the true image, within the round field of view',
      columns: [
        { name: 'method', title: 'Method' },
        { name: 'nrmse', title: 'NRMSE', decimals: 4 },
      ],
      rows: images.map((image, n) => [image.title, errors[n]]),
    },
  }
}
