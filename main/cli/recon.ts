import type { Command } from 'commander'
import { motionTable } from '../../src/export/motion-table.ts'
import { cutCount, shownSchema, viewSchema } from '../../src/export/view.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { counted, warning } from '../../src/scan/notes.ts'
import { fieldFormatOf, writeField } from '../export/field.ts'
import { formatOf } from '../export/formats.ts'
import { checkImagePath, writeImage } from '../export/images.ts'
import { provenanceOf } from '../export/provenance.ts'
import { readProvenance } from '../export/read-recipe.ts'
import { checkTablePath, writeTable } from '../export/tables.ts'
import { asOneOutput } from '../output.ts'
import { WrongCall } from '../wrong-call.ts'
import { idleFlagNotes } from './idle-flags.ts'
import { addRecipeFlags, filesInFlags, recipeFromFlags, type RecipeFlags } from './recipe-flags.ts'
import { printNotes, withWorkbench } from './session.ts'
import { addSettingFlags, givenSettings, wholeNumberFrom } from './setting-flags.ts'

interface ReconFlags extends RecipeFlags {
  output?: string[]
  slice?: number
  motionOut?: string
  mapsOut?: string
  fieldOut?: string
  patientName?: string
  patientId?: string
}

export function define(command: Command): void {
  command
    .argument('<FILE>', 'The scan: any one of its files.')
    .option(
      '-o, --output <OUT>',
      'Repeatable: .npy, .nii, .nii.gz, .mat, .cfl, .png, .tif, or a folder ending in / for DICOM.',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option(
      '--slice <N>',
      'The slice that a .png shows, counted from 0. The middle one, unless set.',
      wholeNumberFrom(0),
    )
    .option(
      '--motion-out <FILE>',
      'Writes the weight and pose of each shot or profile, as .csv or .tex.',
    )
    .option('--maps-out <FILE>', 'Writes the coil maps, complex, as .npy, .mat or .cfl.')
    .option(
      '--field-out <FILE>',
      "Writes a warp's displacement in mm: as RAS vectors in .nii or .nii.gz, or along x, y and z in .npy.",
    )
    .option('--patient-name <NAME>', 'For DICOM, which otherwise names nobody.')
    .option('--patient-id <ID>', 'For DICOM.')
  addRecipeFlags(addSettingFlags(command, viewSchema)).action(recon)
}

async function recon(path: string, flags: ReconFlags): Promise<void> {
  const { output = [], motionOut, mapsOut, fieldOut } = flags
  const images = [...output, mapsOut, fieldOut].filter((out) => out !== undefined)
  if (images.length === 0 && motionOut === undefined)
    throw new WrongCall('recon needs an output.', 'Name one with -o, such as -o image.png.')
  if (mapsOut !== undefined) formatOf(mapsOut, ['.npy', '.mat', '.cfl'], 'coil maps')
  if (fieldOut !== undefined) fieldFormatOf(fieldOut)
  const checkOutputs = (sources: string[]): void => {
    for (const out of images) checkImagePath(out, sources)
    if (motionOut !== undefined) checkTablePath(motionOut, sources)
  }
  checkOutputs([path, ...filesInFlags(flags)])
  const recipe = await recipeFromFlags(flags, path)
  const result = await withWorkbench(flags, async (workbench, job) => {
    const opened = [await workbench.openScan(path, recipe), await workbench.openStill(path, recipe)]
    checkOutputs(opened.flatMap((scan) => scan?.sources.map((source) => source.path) ?? []))
    return workbench.reconstruct(path, recipe, { ...job, wantsMaps: mapsOut !== undefined })
  })
  const { scan, image, correction, notes } = result
  const earlier = flags.recipe === undefined ? undefined : readProvenance(flags.recipe)
  const isSameScan = earlier?.source?.fingerprint === result.sourceFingerprint
  if (earlier?.source && !isSameScan)
    notes.push(
      warning(
        'recipe-of-another-scan',
        `The recipe was made for another scan (${earlier.source.name}).`,
      ),
    )
  const view = givenSettings(flags, viewSchema)
  const carried = isSameScan ? shownSchema.safeParse(earlier.shown).data : undefined
  const shown =
    carried || Object.keys(view).length > 0 ? shownSchema.parse({ ...carried, ...view }) : undefined
  const slice =
    flags.slice ?? (isSameScan && shown?.plane === carried?.plane ? earlier.slice : undefined)
  const slices = cutCount(image.matrix, shown?.plane)
  if (Object.keys(view).length > 0 && !output.some((out) => /\.(png|tiff?)$/i.test(out)))
    notes.push(
      warning(
        'view-unused',
        '--turn, --flip and --plane had no effect: they apply to .png and .tif alone.',
      ),
    )
  if (slice !== undefined && slice >= slices)
    throw new InputError(
      `${scan.name} has ${counted(slices, 'slice')}, counted from 0, so there is no slice ${slice}.`,
      'Check --slice.',
    )
  const patient = { name: flags.patientName, id: flags.patientId }
  await asOneOutput(async () => {
    for (const out of output) await writeImage(out, { ...result, slice, shown, patient })
    if (mapsOut !== undefined && result.maps) {
      const axes = { echoes: 1, frames: 1, coils: scan.coils, complex: true }
      await writeImage(mapsOut, {
        ...result,
        image: { ...image, ...axes, values: result.maps.values },
      })
    }
    if (fieldOut !== undefined) await writeField(fieldOut, result)
    if (motionOut !== undefined)
      await writeTable(
        motionOut,
        motionTable(scan, correction, recipe.matrix),
        provenanceOf(result),
      )
  })
  printNotes([...notes, ...idleFlagNotes(flags, result)])
}
