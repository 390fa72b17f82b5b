// The simulated scanner on which the experiments run, and the measures that they share.
import type { Figure, ImagePanel, PlotPanel } from '../../export/figure/figure.ts'
import { templateFigure } from '../../export/layout/template-figure.ts'
import type { TemplateName } from '../../export/layout/templates.ts'
import type { Window } from '../../export/window.ts'
import { errorFigures, nrmse } from '../../measure/errors.ts'
import { volumeMask, type Region } from '../../measure/regions.ts'
import { quantile } from '../../numerics/statistics.ts'
import { processScan, type Result } from '../../pipeline/process.ts'
import { parseRecipe, type RecipeInput } from '../../pipeline/recipe.ts'
import { middleSlice, planeOf, type Image } from '../../scan/image.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import type { Trace } from '../../scan/trace.ts'
import { ABDOMEN_FOV_MM } from '../../simulate/breath-hold/abdomen.ts'
import { acquireScan } from '../../simulate/breath-hold/acquire.ts'
import type { Protocol } from '../../simulate/breath-hold/design.ts'
import { recorded, still, type Movement } from '../../simulate/breath-hold/movements.ts'
import { layersOf, type Layer } from '../../simulate/breath-hold/spectrum.ts'
import { trueImage } from '../../simulate/breath-hold/truth.ts'
import type { Runner } from '../../work/task.ts'

export interface Trial {
  scan: CartesianScan
  trace: Trace
}

/** The errors' window is this many times as narrow as the images'. */
const ERROR_GAIN = 3
/** Each as left, top, width and height in mm from the centre of the middle slice. */
const REGIONS_MM = {
  boundary: [-30, -30, 64, 34],
  liver: [-118, -2, 36, 26],
  fat: [-20, -119, 40, 9],
}

export class Lab {
  readonly design: Protocol
  readonly truth: Image
  readonly regions: Region[]
  private readonly runner: Runner
  private readonly layers: Layer[]
  private readonly body: Uint8Array
  private readonly window: Window
  private readonly slicesUp: number
  private scans = 0

  /** The panels show the slice at `heightMm` above the middle one. */
  constructor(design: Protocol, runner: Runner, heightMm = 0) {
    this.slicesUp = Math.round((heightMm * design.matrix[2]) / ABDOMEN_FOV_MM[2])
    this.design = design
    this.runner = runner
    this.layers = layersOf(design)
    this.truth = trueImage(design, this.layers)
    const bright = quantile(this.truth.values, 0.995)
    this.body = Uint8Array.from(this.truth.values, (value) => Number(value > 0.1 * bright))
    this.window = [0, bright]
    const [width, height] = design.matrix
    const [perX, perY] = [width / ABDOMEN_FOV_MM[0], height / ABDOMEN_FOV_MM[1]]
    this.regions = Object.values(REGIONS_MM).map(([x, y, across, down], n) => ({
      ...{ shape: 'rectangle', name: String(n + 1), slice: middleSlice(this.truth) },
      ...{
        x: (width >> 1) + x * perX,
        y: (height >> 1) + y * perY,
        width: Math.max(1, across * perX),
        height: Math.max(1, down * perY),
      },
    }))
  }

  /** Each scan has noise of its own. */
  scan(displacementMm: Movement = still): Trial {
    const design = { ...this.design, displacementMm, seed: this.design.seed + this.scans++ }
    return {
      scan: acquireScan(design, this.layers, this.runner),
      trace: recorded(displacementMm, design.durationS),
    }
  }

  reconstruct(
    { scan, trace }: Trial,
    recipe: RecipeInput = {},
    stillScan?: Trial,
  ): Promise<Result> {
    return processScan({
      scan,
      still: stillScan?.scan,
      recipe: parseRecipe({ ...recipe, trace }),
      runner: this.runner,
    })
  }

  template(name: TemplateName, { scan, trace }: Trial, recipe: RecipeInput): Promise<Figure> {
    return templateFigure(
      name,
      { scan, recipe: parseRecipe({ ...recipe, trace }), runner: this.runner },
      this.truth,
    )
  }

  /** Inside the body. */
  nrmse({ values }: Image): number {
    return nrmse(values, this.truth.values, this.body)
  }

  /** The RMSE in each region, in percent of the display window. */
  regionErrors({ values, matrix }: Image, reference: Image): number[] {
    const within = errorFigures(values, reference.values, matrix[0], matrix[1])
    return this.regions.map(
      (region) => (100 * within(volumeMask(region, matrix)).rmse) / this.window[1],
    )
  }

  panel(image: Image, extra: Partial<ImagePanel> = {}): ImagePanel {
    const plane = planeOf(image, { frame: 0, echo: 0, slice: middleSlice(image) + this.slicesUp })
    const pixelMm = [ABDOMEN_FOV_MM[0] / plane.width, ABDOMEN_FOV_MM[1] / plane.height] as const
    return { kind: 'image', plane, pixelMm, window: this.window, ...extra }
  }

  /** On the scale of the images. Its caption gives the error of the slice that it shows. */
  errorPanel(image: Image): ImagePanel {
    const values = image.values.map((value, i) => Math.abs(value - this.truth.values[i]))
    const pixels = image.matrix[0] * image.matrix[1]
    const first = (middleSlice(image) + this.slicesUp) * pixels
    const [own, truth, body] = [image.values, this.truth.values, this.body].map((all) =>
      all.subarray(first, first + pixels),
    )
    return this.panel(
      { ...image, values },
      {
        window: [0, this.window[1] / ERROR_GAIN],
        colourMap: 'inferno',
        colourBar: 'Error (a.u.)',
        caption: `Slice NRMSE ${nrmse(own, truth, body).toFixed(3)}`,
      },
    )
  }
}

export const ERROR_TITLE = 'Error'

/** The trace, with λ(t) on the right if a mask is given. */
export function tracePanel({ timesS, values }: Trace, mask?: Result): PlotPanel {
  const panel: PlotPanel = {
    kind: 'plot',
    x: { label: 'Time (s)' },
    y: { label: 'Position (mm)', range: [-1, 22] },
    series: [{ kind: 'line', x: timesS, y: values }],
  }
  if (!mask?.correction.timesS) return panel
  const weights = {
    kind: 'line',
    x: mask.correction.timesS,
    y: mask.correction.motion.weights,
    onRight: true,
    label: 'λ(t)',
    dashed: true,
  } as const
  return {
    ...panel,
    rightY: { label: 'λ(t)', range: [-0.05, 1.1] },
    series: [...panel.series, weights],
  }
}
