import { Option, type Command } from 'commander'
import { layoutSchema, parseLayout, type Layout } from '../../src/export/layout/layout.ts'
import { forEachScan, namesScans, scansIn } from '../../src/export/layout/several-scans.ts'
import { TEMPLATE_NAMES } from '../../src/export/layout/templates.ts'
import { SIZE_NAMES } from '../../src/export/figure/sizes.ts'
import { viewSchema } from '../../src/export/view.ts'
import { titleOf } from '../../src/formats/bruker/folder.ts'
import { extensionOf } from '../../src/scan/files.ts'
import { warning, withoutRepeats } from '../../src/scan/notes.ts'
import { readFigureRecord, type FigureScan } from '../export/figure-record.ts'
import { checkFigurePath, FIGURE_FORMATS, writeFigure } from '../export/figures.ts'
import { readRegions } from '../export/regions.ts'
import { sourcesOf } from '../export/scan-data.ts'
import { figureOfScans, readLayout, writeLayout } from '../export/scan-figure.ts'
import { checkOutput } from '../output.ts'
import { WrongCall } from '../wrong-call.ts'
import { namedScans, scansOfFigure, type ScanFlags } from './figure-scans.ts'
import { withIdleFlags } from './idle-flags.ts'
import { addRecipeFlags, filesInFlags } from './recipe-flags.ts'
import { printNotes } from './session.ts'
import { addSettingFlags, positiveNumber, wholeNumberFrom } from './setting-flags.ts'

interface FigureFlags extends ScanFlags {
  output: string[]
  layout?: string
  saveLayout?: string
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
  'windows',
  'turn',
  'flip',
  'plane',
]

export function define(command: Command): void {
  command
    .argument(
      '<FILE...>',
      'Scans, which get a row each. Or a figure to draw again, and then where its scans lie, unless beside it or in the library.',
    )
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
    .addOption(
      new Option('--windows <WHICH>', 'Which images share a window (default: scan).').choices(
        layoutSchema.shape.windows.unwrap().options,
      ),
    )
  addRecipeFlags(addSettingFlags(command, viewSchema)).action(figure)
}

async function figure(paths: string[], flags: FigureFlags): Promise<void> {
  const { output, saveLayout } = flags
  const checkOutputs = (sources: string[]): void => {
    for (const out of output) checkFigurePath(out, sources)
    if (saveLayout !== undefined) checkOutput(saveLayout, sources)
  }
  const named = [...paths, flags.reference, flags.roi, ...filesInFlags(flags)]
  checkOutputs(named.filter((file) => file !== undefined))
  const [first, ...places] = paths
  const isFigure = FIGURE_FORMATS.some((format) => format === extensionOf(first))
  const own = isFigure ? readFigureRecord(first) : undefined
  if (own && flags.recipe !== undefined)
    throw new WrongCall(`${first} carries its recipes.`, 'Leave out --recipe, or name scans.')
  const earlier = own ?? (flags.recipe === undefined ? undefined : readFigureRecord(flags.recipe))
  const { scans, notes } = await (own
    ? scansOfFigure(first, places, flags, own.scans)
    : namedScans(paths, flags, earlier?.scans))
  const layout = fitted(layoutFrom(flags, earlier?.layout), scans, flags.layout === undefined)
  const [made, idle] = await withIdleFlags(flags, async (workbench, job) => {
    for (const scan of scans) checkOutputs(await sourcesOf({ workbench, ...scan }))
    return figureOfScans({ workbench, job }, scans, layout)
  })
  notes.unshift(...made.notes, ...idle)
  const unshown = scans.filter((_, n) => !scansIn(layout).includes(n))
  for (const { path } of unshown)
    notes.push(warning('scan-not-shown', `No panel of the layout shows ${titleOf(path)}.`))
  for (const out of output) notes.push(...(await writeFigure(out, made.figure, made.provenance)))
  if (saveLayout !== undefined) await writeLayout(saveLayout, layout)
  printNotes(withoutRepeats(notes))
}

/** A layout that names no scan is repeated for each. So is a carried one that was for more or fewer. */
function fitted(layout: Layout, scans: FigureScan[], isCarried: boolean): Layout {
  const isMisfit = isCarried && Math.max(...scansIn(layout)) + 1 !== scans.length
  if (namesScans(layout) ? !isMisfit : scans.length === 1) return layout
  const each = scans.map(({ path }, index) => ({ index, name: titleOf(path) }))
  return parseLayout(forEachScan(layout, each), `The layout for ${scans.length} scans`)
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
