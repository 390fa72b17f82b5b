import type { Result } from '../../pipeline/process.ts'
import { parseRecipe, uncorrectedRecipe, type Recipe } from '../../pipeline/recipe.ts'
import type { Image, Plane } from '../../scan/image.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Runner } from '../../work/task.ts'
import { checkPlane, shownPlane } from '../image/subject.ts'
import { middleCut } from '../view.ts'
import type { Layout, Source } from './layout.ts'

/** `scan` is prepared by the recipe. */
export type Processed = Result & { scan: Scan }

export type Reconstructed = Processed & { recipe: Recipe }

/** Where a layout's panels get their data. */
export interface FigureData {
  recipe: Recipe
  process(recipe: Recipe): Promise<Processed>
  /** With the axes of the scan's own image array. */
  reference?: Image
  runner: Runner
}

/** Reconstructs each source that a layout names once. */
export class Sources {
  readonly layout: Layout
  readonly data: FigureData
  private readonly results: Map<string, Promise<Processed>>

  /** The panels of one scan share `results`. */
  constructor(layout: Layout, data: FigureData, results: Map<string, Promise<Processed>>) {
    this.results = results
    this.layout = layout
    this.data = data
  }

  /** A reference has no scan of its own, so it gives the uncorrected one. */
  result({ of, with: changes }: Source): Promise<Processed> {
    const base = of === 'corrected' ? this.data.recipe : uncorrectedRecipe(this.data.recipe)
    const recipe = changes ? parseRecipe({ ...base, ...changes }, 'A panel\'s "with"') : base
    const key = JSON.stringify(recipe)
    const result = this.results.get(key) ?? this.data.process(recipe)
    this.results.set(key, result)
    return result
  }

  async sliceOf(source: Source, slice = this.layout.slice): Promise<number> {
    return slice ?? middleCut((await this.result(source)).image.matrix, this.layout.plane)
  }

  /** As the layout turns it. */
  async plane(source: Source, slice?: number): Promise<Plane> {
    const { scan, image } = await this.result(source)
    const { echo, plane } = this.layout
    // Gating makes frames that the uncorrected image lacks.
    const frame =
      source.of !== 'corrected' && image.frames === 1 ? 0 : (source.frame ?? this.layout.frame)
    const index = { slice: await this.sliceOf(source, slice), echo, frame }
    checkPlane(scan.name, image, index, plane)
    if (source.of !== 'reference') return shownPlane(scan, image, index, this.layout)
    const reference = this.referenceFor(image)
    const shared = {
      echo: reference.echoes > 1 ? echo : 0,
      frame: reference.frames > 1 ? frame : 0,
    }
    checkPlane('The reference', reference, shared)
    return shownPlane(scan, reference, { ...index, ...shared }, this.layout)
  }

  private referenceFor({ matrix }: Image): Image {
    const { reference } = this.data
    if (!reference)
      throw new InputError(
        'The layout shows a reference image, and there is none.',
        'Give one with --reference.',
      )
    if (String(reference.matrix) !== String(matrix))
      throw new InputError(
        `The reference is ${reference.matrix.join('×')}, and the image ${matrix.join('×')}.`,
        'Give both the same size, with --matrix for one.',
      )
    return reference
  }
}
