import type { Command } from 'commander'
import { errorFigure } from '../../src/export/comparison.ts'
import { imageArray } from '../../src/export/image/arrays.ts'
import { checkPlane } from '../../src/export/image/subject.ts'
import { MEASURE_NAMES, measureTable, ratiosInWords } from '../../src/export/measure-table.ts'
import { encodeNpy } from '../../src/export/npy.ts'
import { plainTable, withoutEmptyColumns, type Table } from '../../src/export/table.ts'
import { bestScale, checkAlike, compareImages } from '../../src/measure/compare.ts'
import type { Region } from '../../src/measure/regions.ts'
import { checkRoles, signalFigures } from '../../src/measure/signal.ts'
import { bytesOf, joinBytes } from '../../src/scan/files.ts'
import { middleSlice } from '../../src/scan/image.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { note, rounded, warning, withoutRepeats } from '../../src/scan/notes.ts'
import { FIGURE_FORMATS, writeFigure } from '../export/figures.ts'
import { formatOf } from '../export/formats.ts'
import { readMasks } from '../export/masks.ts'
import { pixelAreaOf } from '../export/pixel-area.ts'
import { onGridOf, readMagnitudes, withAxesOf, type ImageFile } from '../export/reference.ts'
import { TABLE_FORMATS, writeTable } from '../export/tables.ts'
import { checkOutput, writeWhole } from '../output.ts'
import { printNotes } from './session.ts'
import { wholeNumberFrom } from './setting-flags.ts'

interface CompareFlags {
  reference: string
  roi?: string
  noiseRoi?: string
  contrastRoi?: string
  json?: boolean
  fitScale?: boolean
  slice?: number
  output?: string[]
}

interface Compared {
  images: ImageFile[]
  reference: ImageFile
  regions: Region[]
  table: Table
}

const FORMATS = [...TABLE_FORMATS, ...FIGURE_FORMATS, '.npy'] as const
/** Beyond this ratio of brightness, the errors say more about the scales than about the images. */
const SUSPICIOUS_SCALE = 3

export function define(command: Command): void {
  command
    .argument(
      '<IMAGE...>',
      'Arrays, NIfTI, DICOM or pictures. Complex values count by their magnitude.',
    )
    .requiredOption('--reference <IMAGE>', 'What they should look like.')
    .option('--roi <FILE>', 'Regions as JSON, or a mask image, which may hold several labels.')
    .option(
      '--noise-roi <NAME>',
      "The region whose SD is the noise of SNR and CNR. Each region's own, unless set.",
    )
    .option('--contrast-roi <NAME>', 'The region that the CNR is against.')
    .option('--fit-scale', 'First scales each image to the reference, by least squares.')
    .option('--json', 'Prints a list with one entry for each image and region.')
    .option(
      '-o, --output <OUT>',
      'Repeatable: the table as .csv or .tex, or the error images as .svg, .pdf, .png or .npy.',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option(
      '--slice <N>',
      'The slice that a figure shows. The middle one, unless set.',
      wholeNumberFrom(0),
    )
    .action(compare)
}

async function compare(paths: string[], flags: CompareFlags): Promise<void> {
  const { output = [], roi } = flags
  for (const out of output) {
    formatOf(out, FORMATS, 'errors')
    checkOutput(out, [...paths, flags.reference, ...(roi === undefined ? [] : [roi])])
  }
  const read: ImageFile[] = []
  for (const path of paths) read.push(await readMagnitudes(path))
  const reference = onGridOf(
    await readMagnitudes(flags.reference),
    read[0].placement,
    read[0].image.matrix,
  )
  if (!reference.image.values.some(Boolean))
    throw new InputError(
      `${reference.name} is 0 everywhere, so there is nothing to measure against.`,
      'Check the file.',
    )
  const { masks, regions } =
    roi === undefined ? { masks: [], regions: [] } : await readMasks(roi, reference)
  const images = read.map((image) => likeReference(image, reference, flags.fitScale))
  const areNamesUnique = new Set(images.map(({ name }) => name)).size === images.length
  const named = images.map((image, n) => (areNamesUnique ? image : { ...image, name: paths[n] }))
  const roles = { noise: flags.noiseRoi, contrast: flags.contrastRoi }
  checkRoles(roles, masks)
  const comparisons = named.flatMap((image, n) => {
    const pixelMm2 = pixelAreaOf(flags.reference, reference) ?? pixelAreaOf(paths[n], image)
    const signals = signalFigures(image.image, masks, roles, pixelMm2)
    return compareImages(image, reference, masks).map((row, i) => ({ ...row, ...signals[i] }))
  })
  const ratios = ratiosInWords(roles, masks.length > 0 ? MEASURE_NAMES : [])
  const title = `Errors against ${reference.name}. ${ratios}`.trim()
  const table = measureTable(title, { image: 'Image', roi: 'Region' }, comparisons)
  for (const out of output)
    await write(out, { images: named, reference, regions, table }, flags.slice)
  printNotes(withoutRepeats([reference, ...images].flatMap(({ notes }) => notes)))
  console.log(
    flags.json ? JSON.stringify(comparisons, null, 2) : plainTable(withoutEmptyColumns(table)),
  )
}

function likeReference(read: ImageFile, reference: ImageFile, fitScale = false): ImageFile {
  const file = withAxesOf(read, reference)
  const { name, image } = file
  checkAlike(file, reference)
  const notes = [...file.notes]
  if (!(file.placement && reference.placement) && file.displayed !== reference.displayed)
    notes.push(
      note(
        'picture-compared-as-stored',
        `Only one of ${name} and ${reference.name} is a picture, which may have been turned for display. They are compared as they are stored.`,
      ),
    )
  const factor = bestScale(image.values, reference.image.values)
  if (fitScale)
    notes.push(
      note('scale-fitted', `${name} is scaled by ${rounded(factor, 4)}.`, { values: { factor } }),
    )
  else if (Math.max(factor, 1 / factor) > SUSPICIOUS_SCALE)
    notes.push(
      warning(
        'scales-differ',
        `${name} fits ${reference.name} best when scaled by ${rounded(factor)}. --fit-scale does that.`,
        { values: { factor } },
      ),
    )
  return {
    ...file,
    notes,
    image: fitScale ? { ...image, values: image.values.map((value) => value * factor) } : image,
  }
}

async function write(
  path: string,
  { images, reference, regions, table }: Compared,
  slice = middleSlice(reference.image),
): Promise<void> {
  const format = formatOf(path, FORMATS, 'errors')
  if (format === '.csv' || format === '.tex')
    return writeTable(path, format === '.csv' ? table : withoutEmptyColumns(table))
  if (format === '.npy') {
    const { shape, values: truth } = imageArray(reference.image)
    const errors = images.map(({ image }) =>
      bytesOf(image.values.map((value, i) => value - truth[i])),
    )
    const values = new Float32Array(joinBytes(errors).buffer)
    return writeWhole(
      path,
      encodeNpy({ shape: images.length > 1 ? [images.length, ...shape] : shape, values }),
    )
  }
  checkPlane(reference.name, reference.image, { slice })
  printNotes(await writeFigure(path, errorFigure(images, reference, slice, regions)))
}
