import type { Image } from '../../scan/image.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import { add3, cross3, dot3, scale3, type Placement } from '../../scan/geometry.ts'
import { note, type Note } from '../../scan/notes.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { numberLabels } from '../labels.ts'

export interface ReferenceImage {
  name: string
  format: string
  image: Image
  /** Where its voxels lie in the patient, if the file says. */
  placement?: Placement
  /** True for pictures, which have been turned for display; arrays have not. */
  displayed: boolean
  notes: Note[]
}

/** One picture of a DICOM series or a .rec. */
export interface Picture {
  width: number
  height: number
  values(): ArrayLike<number>
  isMagnitude: boolean
  /** Labels that sort. Pictures that share all of them, and their position, are frames. */
  echo: number
  order: number
  /** Sorts the frames, the first value before the next, and `order` last. */
  times?: number[]
  /** The slice's number, which gives the stack its direction where `order` does not. */
  inStack?: number
  /** The position of the first pixel, and the steps to the right and down. */
  pose?: { originMm: Vec3; rightMm: Vec3; downMm: Vec3; thicknessMm: number }
  /** Stands in for the position, and sorts the slices, where it is given. */
  slice?: number
}

/** Sorts pictures into [frame, echo, slice]. */
export function stackPictures(name: string, format: string, all: Picture[]): ReferenceImage {
  const notes: Note[] = []
  const pictures = (
    all.some(({ isMagnitude }) => isMagnitude) ? all.filter(({ isMagnitude }) => isMagnitude) : all
  ).toSorted((a, b) => a.order - b.order)
  if (pictures.length < all.length)
    notes.push(
      note(
        'magnitudes-only',
        `Of the ${all.length} images in ${name}, the ${pictures.length} of magnitudes are used.`,
        { values: { images: all.length, used: pictures.length } },
      ),
    )
  const [{ width, height, pose }] = pictures
  const cross = pose && cross3(pose.rightMm, pose.downMm)
  const normal = cross && scale3(cross, 1 / Math.hypot(...cross))
  const heightOf = (picture: Picture): number =>
    picture.slice ??
    (normal && picture.pose ? Math.round(20 * dot3(picture.pose.originMm, normal)) : picture.order)
  // Slices keep the direction in which they are numbered.
  const numbered = pictures.toSorted((a, b) => (a.inStack ?? 0) - (b.inStack ?? 0))
  const direction = heightOf(numbered[numbered.length - 1]) < heightOf(numbered[0]) ? -1 : 1
  const [slices, echoes] = [new Int32Array(pictures.length), new Int32Array(pictures.length)]
  const depth = numberLabels(pictures, (picture) => direction * heightOf(picture), slices).length
  const echoCount = numberLabels(pictures, ({ echo }) => echo, echoes).length
  const groups = Map.groupBy(pictures, (_, i) => echoes[i] * depth + slices[i])
  const frames = pictures.length / (depth * echoCount)
  if (
    [...groups.values()].some(({ length }) => length !== frames) ||
    pictures.some((other) => other.width !== width || other.height !== height)
  )
    throw new InputError(
      `The ${pictures.length} images of ${name} do not make one stack: they differ in size, or some slices are missing.`,
      'Give one whole series.',
    )
  checkBytes(name, 4 * width * height * pictures.length)
  const values = new Float32Array(width * height * pictures.length)
  const starts = new Map<Picture, number>()
  for (const [index, group] of groups)
    group
      .sort(byTime)
      .forEach((picture, frame) =>
        starts.set(picture, width * height * (frame * groups.size + index)),
      )
  // In the order of their files, so that only one mosaic is unpacked at a time.
  for (const picture of pictures) values.set(picture.values(), starts.get(picture))
  const [first, last] = [0, depth - 1].map((slice) => groups.get(slice)?.[0].pose)
  const step =
    first &&
    last &&
    normal &&
    (depth > 1
      ? scale3(add3(last.originMm, first.originMm, -1), 1 / (depth - 1))
      : scale3(normal, first.thicknessMm || 1))
  return {
    name,
    format,
    image: {
      matrix: [width, height, depth],
      echoes: echoCount,
      frames,
      coils: 1,
      complex: false,
      values,
    },
    placement: first &&
      step && { originMm: first.originMm, stepsMm: [first.rightMm, first.downMm, step] },
    displayed: true,
    notes,
  }
}

function byTime({ times: a = [] }: Picture, { times: b = [] }: Picture): number {
  return a.map((time, n) => time - b[n]).find(Boolean) ?? 0
}

/** Stillscan's own pictures say in their comment what one grey level stands for. */
export function valuePerLevel(comment: string): number {
  return Number(/"valuePerLevel":([\d.e+-]+)/.exec(comment)?.[1]) || 1
}
