import type { Correction } from '../../motion/correction.ts'
import { range } from '../../numerics/statistics.ts'
import type { Recipe } from '../../pipeline/recipe.ts'
import { add3, placementOf, voxelSpacingMm, type Placement } from '../../scan/geometry.ts'
import type { Image, Plane, PlaneIndex } from '../../scan/image.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted, warning, type Note } from '../../scan/notes.ts'
import { orientPlane } from '../../scan/orientation.ts'
import { ask } from '../../scan/remedy.ts'
import type { Scan, Vec3 } from '../../scan/scan.ts'
import type { Provenance } from '../provenance.ts'
import {
  cutCount,
  cutThrough,
  orientationOf,
  shownAxesOf,
  type Cut,
  type Shown,
  type View,
} from '../view.ts'
import { sharedWindow, type Window } from '../window.ts'

/** An image with all that its file should say about it. Writers add to `notes`. */
export interface Subject {
  scan: Scan
  image: Image
  recipe: Recipe
  /** Says what `--motion auto` picked. */
  correction?: Pick<Correction, 'method' | 'fill'>
  /** For PNG and TIFF. */
  shown?: Shown
  provenance: Provenance
  notes: Note[]
}

/** "uncorrected", "mask + pocs", "shift, water" */
export function correctionName({
  recipe,
  correction,
}: Pick<Subject, 'recipe' | 'correction'>): string {
  const method = correction?.method ?? (recipe.poses ? 'poses' : recipe.motion)
  const fill = correction?.fill ?? recipe.fill ?? 'zero'
  return [
    (method === 'none' ? 'uncorrected' : `corrected by ${method}`) +
      (fill === 'zero' ? '' : ` + ${fill}`),
    recipe.dropShots?.length && 'shots dropped',
    recipe.removeCentre && 'centre removed',
    recipe.removePeriphery && 'periphery removed',
    recipe.method,
    recipe.dixon,
  ]
    .filter(Boolean)
    .join(', ')
}

/** Every plane, in the order of the array. */
export function planeIndices({ frames, echoes, matrix }: Image, cut?: Cut): PlaneIndex[] {
  const depth = cutCount(matrix, cut)
  return Array.from({ length: frames * echoes * depth }, (_, i) => ({
    frame: Math.floor(i / (depth * echoes)),
    echo: Math.floor(i / depth) % echoes,
    slice: i % depth,
  }))
}

export function checkPlane(
  name: string,
  image: Image,
  index: Partial<PlaneIndex>,
  cut: Cut = 'xy',
): void {
  if (cut !== 'xy' && image.matrix[2] === 1)
    throw new InputError(`${name} has one slice, so it has no ${cut} plane.`, 'Leave out --plane.')
  const counts = { slice: cutCount(image.matrix, cut), echo: image.echoes, frame: image.frames }
  for (const axis of ['slice', 'echo', 'frame'] as const) {
    if ((index[axis] ?? 0) < counts[axis]) continue
    throw new InputError(
      `${name} has ${counted(counts[axis], axis, axis === 'echo' ? 'echoes' : undefined)}, so there is no ${axis} ${index[axis]}.`,
      `Choose one from 0 to ${counts[axis] - 1}.`,
    )
  }
}

/** A slice as the scanner would show it, and then as the user has turned it. */
export function shownPlane(scan: Scan, image: Image, index: PlaneIndex, view?: View): Plane {
  return orientPlane(cutThrough(image, index, view?.plane), orientationOf(scan.geometry, view))
}

/** The width and height of a pixel of `shownPlane`, where they are known. */
export function shownPixelMm(scan: Scan, matrix: Vec3, view?: View): [number, number] | undefined {
  const spacingMm = voxelSpacingMm(scan, matrix)
  const [across, down] = shownAxesOf(scan.geometry, view).map((axis) => spacingMm[axis])
  return across && down ? [across, down] : undefined
}

export function windowFor({ dixon }: Recipe, ...images: ArrayLike<number>[]): Window {
  return dixon === 'fat-fraction' ? [0, 1] : sharedWindow(...images)
}

/** The image's place in the patient. What the file does not give is made up, and `caveat` says so. */
export function placeImage({ scan, image, notes }: Subject): Placement & { caveat?: string } {
  const spacing = voxelSpacingMm(scan, image.matrix)
  const known = placementOf(scan, image.matrix)
  const lacking = [
    !known && 'position or orientation',
    (!spacing[0] || !spacing[1]) && 'pixel size',
    spacing[0] && !spacing[2] && image.matrix[2] > 1 && 'slice spacing',
  ].filter(Boolean)
  if (known && lacking.length === 0) return known
  const caveat = `The source gives no ${lacking.join(', and no ')}`
  const said = warning(
    'geometry-stand-ins',
    `${scan.name} gives no ${lacking.join(', and no ')}. DICOM and NIfTI need them, so they hold stand-ins (axial slices about the origin, 1 mm for each unknown size) and say so.${spacing[0] ? '' : ' --fov sets the sizes.'}`,
    { remedies: spacing[0] ? [] : ask('fov') },
  )
  if (!notes.some(({ code }) => code === said.code)) notes.push(said)
  const [x, y, z] = spacing.map((mm) => mm || 1)
  const standIn: Placement = {
    originMm: [x, y, z].map((mm, axis) => -mm * Math.floor(image.matrix[axis] / 2)) as Vec3,
    stepsMm: [
      [x, 0, 0],
      [0, y, 0],
      [0, 0, z],
    ],
  }
  return { ...(known ?? standIn), caveat }
}

/** Of the first voxel of each slice. Each slice or slab of the scan lies where its file says. */
export function slicePositionsMm({ scan, image }: Subject, placement: Placement): Vec3[] {
  const depth = image.matrix[2] / scan.slices
  const centres = scan.geometry?.centresMm ?? []
  return range(image.matrix[2]).map((slice) => {
    const centre = centres.at(Math.floor(slice / depth))
    if (!centre) return add3(placement.originMm, placement.stepsMm[2], slice)
    const slabOrigin = add3(placement.originMm, add3(centre, centres[0], -1))
    return add3(slabOrigin, placement.stepsMm[2], slice % depth)
  })
}
