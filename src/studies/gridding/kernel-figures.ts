// Problems 1 to 5: from a bare triangle kernel to Kaiser–Bessel on a small grid.
import type { Figure, ImagePanel } from '../../export/figure/figure.ts'
import type { Table } from '../../export/table.ts'
import { sharedWindow } from '../../export/window.ts'
import { extent } from '../../numerics/statistics.ts'
import { rounded } from '../../scan/notes.ts'
import type { StudyOutput } from '../study.ts'
import type { Acquisition } from './acquisition.ts'
import { kernelPlots, profilePlot } from './plots.ts'
import { errorOf, gridded, REFERENCE, STEPS, type Gridded } from './steps.ts'

type Scored = Gridded & { error: Awaited<ReturnType<typeof errorOf>> }

const DECADES = 7

export async function* kernelOutputs(data: Acquisition): AsyncGenerator<StudyOutput> {
  const reference = await gridded(data, REFERENCE)
  const steps: Scored[] = []
  for (const step of STEPS) {
    const image = await gridded(data, step)
    steps.push({ ...image, error: await errorOf(image, reference) })
  }
  const [, , shaded, deapodized, wide, lean] = steps
  const window = sharedWindow(reference.plane.values)
  const panels = steps.map(({ title, plane, error }): ImagePanel => {
    return { kind: 'image', title, plane, window, caption: errorText(error.relative) }
  })
  yield { name: 'steps', figure: { title: `Gridding ${data.name}`, rows: inThrees(panels) } }
  yield { name: 'step-errors', table: errorTable(steps) }
  yield { name: 'error-maps', figure: errorMaps(steps, extent(reference.plane.values)[1]) }
  const whole = await Promise.all([shaded, wide, lean].map((step) => wholeField(data, step)))
  const title = 'The whole oversampled field of view, with the part that is kept'
  yield {
    name: 'full-fov',
    figure: { title, rows: [whole.map((panel) => ({ ...panel, window }))] },
  }
  const before = { ...shaded, title: 'Before' }
  const profiles = [
    [
      profilePlot('Deapodizing the triangle kernel', [
        before,
        { ...deapodized, title: 'After' },
        reference,
      ]),
    ],
    [profilePlot('Kaiser–Bessel kernels', [wide, lean, reference])],
  ]
  yield { name: 'profiles', figure: { rows: profiles } }
  const triangle = { ...deapodized, title: 'Triangle, W = 4, 2×' }
  yield { name: 'kernels', figure: { rows: [triangle, wide, lean].map(kernelPlots) } }
}

function errorText(relative: number): string {
  return `Error ${relative < 0.01 ? relative.toExponential(1) : rounded(relative, 2)}`
}

function inThrees(panels: ImagePanel[]): ImagePanel[][] {
  return [panels.slice(0, 3), panels.slice(3)]
}

function errorTable(steps: Scored[]): Table {
  return {
    title: 'The error of each step, against gridding at a tolerance of 1e-6',
    columns: [
      { name: 'step', title: 'Step' },
      { name: 'kernel', title: 'Kernel' },
      { name: 'oversampling', title: 'Oversampling', decimals: 2 },
      { name: 'width', title: 'Width' },
      { name: 'beta', title: 'β', decimals: 3 },
      { name: 'table_size', title: 'Table entries per cell' },
      { name: 'error', title: 'Relative error' },
    ],
    rows: steps.map(({ title, kernel: { shape, oversampling, width, beta, tableSize }, error }) => {
      const shown = shape === 'kaiser-bessel' ? beta : null
      return [title, shape, oversampling, width, shown, tableSize, error.relative]
    }),
  }
}

function errorMaps(steps: Scored[], peak: number): Figure {
  const panels = steps.map(({ title, error }, n): ImagePanel => {
    const values = error.plane.values.map((size) => Math.max(-DECADES, Math.log10(size / peak)))
    return {
      kind: 'image',
      title,
      plane: { ...error.plane, values },
      window: [-DECADES, 0],
      colourMap: 'magma',
      colourBar: n % 3 === 2 ? 'log10(error / peak)' : undefined,
      caption: errorText(error.relative),
    }
  })
  return { title: 'Where the error lies', rows: inThrees(panels) }
}

async function wholeField(data: Acquisition, step: Gridded): Promise<ImagePanel> {
  const { plane } = await gridded(data, { ...step, options: { ...step.options, fullFov: true } })
  const [width, height] = data.matrix
  const [x, y] = [(plane.width >> 1) - (width >> 1), (plane.height >> 1) - (height >> 1)]
  const title = step.kernel.shape === 'triangle' ? 'Triangle, 2×, not deapodized' : step.title
  return { kind: 'image', title, plane, regions: [{ shape: 'rectangle', x, y, width, height }] }
}
