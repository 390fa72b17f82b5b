import { Option, type Command } from 'commander'
import { layoutSchema, parseLayout, type Layout } from '../../src/export/layout/layout.ts'
import { TEMPLATE_NAMES } from '../../src/export/layout/templates.ts'
import { SIZE_NAMES } from '../../src/export/figure/sizes.ts'
import { viewSchema } from '../../src/export/view.ts'
import { warning, withoutRepeats } from '../../src/scan/notes.ts'
import { checkFigurePath, writeFigure } from '../export/figures.ts'
import { readProvenance } from '../export/read-recipe.ts'
import { readRegions } from '../export/regions.ts'
import { sourcesOf } from '../export/scan-data.ts'
import { readLayout, scanFigure, writeLayout } from '../export/scan-figure.ts'
import { checkOutput } from '../output.ts'
import { WrongCall } from '../wrong-call.ts'
import { withIdleFlags } from './idle-flags.ts'
import { addRecipeFlags, filesInFlags, recipeFromFlags, type RecipeFlags } from './recipe-flags.ts'
import { printNotes } from './session.ts'
import { addSettingFlags, positiveNumber, wholeNumberFrom } from './setting-flags.ts'

interface FigureFlags extends RecipeFlags {
  output: string[]
  layout?: string
  saveLayout?: string
  reference?: string
  fitScale?: boolean
  roi?: string
}

/** The flags that replace the layout's choice of the same name. */
const OVERRIDES = [
  'title',
  'size',
  'widthMm',
  'heightMm',
  'fontPt',
  'dpi',
  'slice',
  'echo',
  'frame',
  'gain',
  'turn',
  'flip',
  'plane',
]

export function define(command: Command): void {
  command
    .argument('<FILE>', 'The scan: any one of its files.')
    .requiredOption(
      '-o, --output <OUT>',
      'Repeatable: .svg, .pdf or .png.',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option(
      '--layout <FILE|NAME>',
      `A saved layout, a figure that carries one, or a template: ${TEMPLATE_NAMES.join(', ')}.`,
    )
    .option(
      '--save-layout <FILE>',
      'Also writes the layout as JSON, to edit or to apply to another scan.',
    )
    .option(
      '--reference <FILE>',
      'An image, or a still scan, to show differences and errors against.',
    )
    .option(
      '--fit-scale',
      'Scales the reference to the image, where its values come from elsewhere.',
    )
    .option('--roi <FILE>', 'Regions to outline, as JSON.')
    .option('--title <TEXT>', 'A title above the panels.')
    .addOption(
      new Option('--size <NAME>', 'The page that it is for (default: thesis).').choices(SIZE_NAMES),
    )
    .option('--width-mm <MM>', "The figure's width.", positiveNumber)
    .option('--height-mm <MM>', 'The height that it should stay within.', positiveNumber)
    .option('--font-pt <PT>', 'The size of its type.', positiveNumber)
    .option('--dpi <N>', 'The resolution of a PNG (default: 300).', positiveNumber)
    .option('--slice <N>', 'Counted from 0. The middle one, unless set.', wholeNumberFrom(0))
    .option('--echo <N>', 'Counted from 0.', wholeNumberFrom(0))
    .option('--frame <N>', 'Counted from 0.', wholeNumberFrom(0))
    .option('--gain <G>', 'How much brighter differences are shown than images.', positiveNumber)
  addRecipeFlags(addSettingFlags(command, viewSchema)).action(figure)
}

async function figure(path: string, flags: FigureFlags): Promise<void> {
  const { output, saveLayout, reference } = flags
  const named = [path, reference, flags.roi, ...filesInFlags(flags)].filter(
    (file) => file !== undefined,
  )
  const checkOutputs = (sources: string[]): void => {
    for (const out of output) checkFigurePath(out, sources)
    if (saveLayout !== undefined) checkOutput(saveLayout, sources)
  }
  checkOutputs(named)
  const recipe = await recipeFromFlags(flags, path)
  const earlier = flags.recipe === undefined ? undefined : readProvenance(flags.recipe)
  const layout = layoutFrom(flags, earlier?.layout)
  const [made, idle] = await withIdleFlags(flags, async (workbench, job) => {
    const scanJob = { workbench, path, recipe, job }
    checkOutputs(await sourcesOf(scanJob))
    return scanFigure(
      scanJob,
      layout,
      reference === undefined ? undefined : { source: reference, fitScale: flags.fitScale },
    )
  })
  const notes = [...made.notes, ...idle]
  if (earlier?.reference && reference === undefined)
    notes.push(
      warning(
        'missing-reference',
        `The earlier figure was measured against ${earlier.reference}. Pass it with --reference.`,
      ),
    )
  for (const out of output) notes.push(...(await writeFigure(out, made.figure, made.provenance)))
  if (saveLayout !== undefined) await writeLayout(saveLayout, layout)
  printNotes(withoutRepeats(notes))
}

/** A figure that is given as the recipe brings its layout along. */
function layoutFrom(flags: FigureFlags, carried: unknown): Layout {
  const base =
    flags.layout === undefined && carried
      ? parseLayout(carried)
      : readLayout(flags.layout ?? 'comparison')
  const given = Object.fromEntries(
    OVERRIDES.flatMap((key) => (flags[key] === undefined ? [] : [[key, flags[key]]])),
  )
  const layout = flags.roi === undefined ? base : withRegions(base, flags.roi)
  const parsed = layoutSchema.safeParse({ ...layout, ...given })
  if (parsed.success) return parsed.data
  const [{ path, message }] = parsed.error.issues
  throw new WrongCall(`The figure's ${path.join('.')} is out of range. ${message}.`)
}

function withRegions(layout: Layout, path: string): Layout {
  const rows = layout.rows.map((row) =>
    row.map((panel) => (panel?.show === 'image' ? { ...panel, regions: true } : panel)),
  )
  return { ...layout, rows, regions: readRegions(path) }
}
