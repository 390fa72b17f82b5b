// Reads images to measure against, and lines up their axes.
import { turnedOrientation, type Turn } from '../../src/export/view.ts'
import { isLead } from '../../src/formats/bruker/folder.ts'
import { readImage } from '../../src/formats/images/read-image.ts'
import { resampled } from '../../src/formats/images/resample.ts'
import { kindOfFile } from '../../src/formats/session-files.ts'
import { alignAxes, shownAxes } from '../../src/measure/align-axes.ts'
import { bestScale, checkAlike, magnitudeOf, type NamedImage } from '../../src/measure/compare.ts'
import { uncorrectedRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import { extensionOf, fileName } from '../../src/scan/files.ts'
import { placementOf, type Placement } from '../../src/scan/geometry.ts'
import type { Image } from '../../src/scan/image.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { note, percent, rounded, type Note } from '../../src/scan/notes.ts'
import { AS_STORED, orientPlane } from '../../src/scan/orientation.ts'
import type { Scan, Vec3 } from '../../src/scan/scan.ts'
import { withFiles } from '../files.ts'
import type { ScanJob } from './scan-data.ts'

export interface ImageFile extends NamedImage {
  notes: Note[]
  placement?: Placement
  /** True for a picture, which may have been turned for display. */
  displayed?: boolean
}

export interface ReferenceChoice {
  /** An image file, a still scan, or another recipe for the same scan. */
  source: string | Recipe
  fitScale?: boolean
  /** For a picture that does not say how it lies. */
  turn?: Turn
}

/** An array could hold either k-space or an image, and is taken for an image. */
const RAW_DATA = /\.(list|data|lab|raw|sin|h5|mrd)$/i

/** Images that share less of their volume than this do not show the same thing. */
const LEAST_COVERED = 0.5

export async function readMagnitudes(path: string): Promise<ImageFile> {
  const read = await withFiles((files) => readImage(path, files))
  const name = fileName(path.replace(/[\\/]+$/, ''))
  const image = magnitudeOf(read.image)
  if (!image.values.every(Number.isFinite))
    throw new InputError(
      `${name} holds values that are not finite.`,
      'Replace them, with 0 for one.',
    )
  return { ...read, name, image }
}

/** Where both say how they lie in the patient, the file's axes become the other's. */
export function withAxesOf(
  file: ImageFile,
  { placement }: Pick<ImageFile, 'placement'>,
): ImageFile {
  if (!file.placement || !placement) return file
  return { ...file, image: alignAxes(file.image, file.placement.stepsMm, placement.stepsMm) }
}

/** Where both say how they lie in the patient but differ in size, the file is interpolated to fit. */
export function onGridOf(
  file: ImageFile,
  placement: Placement | undefined,
  matrix: Vec3,
): ImageFile {
  const fits = String(withAxesOf(file, { placement }).image.matrix) === String(matrix)
  if (fits || !file.placement || !placement) return file
  const { image, covered } = resampled(file.image, file.placement, placement, matrix)
  if (covered < LEAST_COVERED) return file
  const told = `${file.name} (${file.image.matrix.join('×')}) is interpolated linearly onto the image's grid, of which it covers ${percent(covered)}.`
  return {
    ...file,
    image,
    placement,
    notes: [
      ...file.notes,
      note('reference-interpolated', told, {
        values: { matrix: file.image.matrix, coveredShare: covered },
      }),
    ],
  }
}

/** The file's image with the axes of the scan's own array. */
function alignedToScan(
  file: ImageFile,
  scan: Pick<Scan, 'fovMm' | 'geometry' | 'slices'>,
  { matrix }: Pick<Image, 'matrix'>,
): ImageFile {
  const placement = placementOf(scan, matrix)
  if (file.placement || !file.displayed || !scan.geometry)
    return withAxesOf(onGridOf(file, placement, matrix), { placement })
  return {
    ...file,
    image: alignAxes(file.image, shownAxes(scan.geometry), scan.geometry.directions),
  }
}

export async function referenceFor(
  { source, fitScale, turn }: ReferenceChoice,
  scanJob: ScanJob,
  own: { scan: Scan; image: Image },
): Promise<ImageFile> {
  const found = await openReference(source, scanJob)
  const aligned = found.isScan ? found : alignedToScan(found, own.scan, own.image)
  const reference = { ...aligned, image: turned(aligned.image, turn) }
  const image = magnitudeOf(own.image)
  const { values } = reference.image
  // A bare array does not say which of its axes are slices and which are echoes.
  const isWhole = values.length === image.values.length
  const part = isWhole
    ? image
    : {
        ...image,
        echoes: 1,
        frames: 1,
        values: image.values.subarray(0, image.values.length / image.echoes / image.frames),
      }
  checkAlike(reference, { name: own.scan.name, image: part })
  if (!fitScale) return { ...reference, image: { ...part, values } }
  const factor = 1 / bestScale(part.values, values)
  const notes = [
    ...reference.notes,
    note('scale-fitted', `${reference.name} is scaled by ${rounded(factor, 4)}.`, {
      values: { factor },
    }),
  ]
  return { ...reference, notes, image: { ...part, values: values.map((value) => value * factor) } }
}

function turned(image: Image, turn?: Turn): Image {
  if (!turn?.turn && !turn?.flip) return image
  const orientation = turnedOrientation(AS_STORED, turn)
  const [width, height, depth] = image.matrix
  const values = new Float32Array(image.values.length)
  for (let at = 0; at < values.length; at += width * height) {
    const plane = { width, height, values: image.values.subarray(at, at + width * height) }
    values.set(orientPlane(plane, orientation).values, at)
  }
  return { ...image, values, matrix: orientation.transpose ? [height, width, depth] : image.matrix }
}

/** A file of the scan's own kind counts too, if a listing of its folder would take it for a scan. */
async function isRawData(source: string, scan: string): Promise<boolean> {
  if (RAW_DATA.test(source) || isLead(source)) return true
  const extension = extensionOf(source)
  // These hold one array, and a complex image looks like k-space.
  if (extension !== extensionOf(scan) || ['', '.npy', '.cfl'].includes(extension)) return false
  return (await withFiles((files) => kindOfFile(source, files))) === 'scan'
}

async function openReference(
  source: string | Recipe,
  { workbench, path, recipe, job }: ScanJob,
): Promise<ImageFile & { isScan?: true }> {
  if (typeof source === 'string' && !(await isRawData(source, path))) return readMagnitudes(source)
  const { scan, image } = await (typeof source === 'string'
    ? workbench.reconstruct(source, uncorrectedRecipe(recipe), job)
    : workbench.reconstruct(path, source, job))
  return {
    name: typeof source === 'string' ? scan.name : 'the pinned result',
    image: magnitudeOf(image),
    notes: [],
    isScan: true,
  }
}
