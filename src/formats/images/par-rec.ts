// Philips PAR/REC, version 4: one line of the .par for each picture in the .rec.
import {
  extensionOf,
  fileName,
  partnersOf,
  readBytes,
  withoutExtension,
  type Files,
} from '../../scan/files.ts'
import { add3, scale3 } from '../../scan/geometry.ts'
import { InputError } from '../../scan/input-error.ts'
import { byteSize } from '../../scan/notes.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { decodeNumbers } from '../arrays/numbers.ts'
import { damaged } from '../damaged.ts'
import { stackPictures, type Picture, type ReferenceImage } from './reference-image.ts'

const FIELD = {
  slice: 0,
  echo: 1,
  dynamic: 2,
  phase: 3,
  type: 4,
  index: 6,
  bits: 7,
  width: 9,
  height: 10,
  intercept: 11,
  slope: 12,
  angles: 16,
  centre: 19,
  thickness: 22,
  view: 25,
  spacing: 28,
}
const FEWEST_FIELDS = 41
const MOST_PAR_BYTES = 2 ** 26
/** Right and down in the transverse, sagittal and coronal view. */
const VIEWS: Record<number, Vec3[] | undefined> = {
  1: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  2: [
    [0, 1, 0],
    [0, 0, -1],
  ],
  3: [
    [1, 0, 0],
    [0, 0, -1],
  ],
}

/** The values are those that the console shows. The general information, with its names, is skipped. */
export function readParRec(path: string, files: Files): ReferenceImage {
  const isRec = extensionOf(path) === '.rec'
  const partner = partnersOf(files, path, [isRec ? '.par' : '.rec']).at(0)
  if (!partner)
    throw new InputError(
      `${withoutExtension(fileName(path))}${isRec ? '.par' : '.rec'} is missing. A PAR/REC image is both files.`,
      'Put them in one folder.',
    )
  const [par, rec] = (isRec ? [partner, path] : [path, partner]).map((file) => files.open(file))
  const lines = new TextDecoder()
    .decode(readBytes(par, 0, MOST_PAR_BYTES))
    .split('\n')
    .filter((line) => /^\s*\d/.test(line))
  if (lines.length === 0) throw damaged(par.name, 'it lists no images')
  const pictures = lines.map((line): Picture => {
    const fields = line.trim().split(/\s+/).slice(0, FEWEST_FIELDS).map(Number)
    const [index, bits, width, height] = [FIELD.index, FIELD.bits, FIELD.width, FIELD.height].map(
      (field) => fields[field],
    )
    if (
      fields.length < FEWEST_FIELDS ||
      !fields.every(Number.isFinite) ||
      ![8, 16].includes(bits) ||
      ![index + 1, width, height].every((size) => Number.isInteger(size) && size > 0)
    )
      throw new InputError(
        `${par.name} has an image line that is not of PAR version 4.`,
        'Export the images again, as PAR/REC 4 or DICOM.',
      )
    const size = (width * height * bits) / 8
    if ((index + 1) * size > rec.size)
      throw damaged(
        rec.name,
        `it is ${byteSize(rec.size)}, and ${par.name} describes at least ${byteSize((index + 1) * size)}`,
      )
    return {
      width,
      height,
      values: () =>
        decodeNumbers(readBytes(rec, index * size, size), bits === 8 ? 'u1' : 'u2', true).map(
          (pixel) => pixel * fields[FIELD.slope] + fields[FIELD.intercept],
        ),
      isMagnitude: fields[FIELD.type] === 0,
      echo: fields[FIELD.echo],
      slice: fields[FIELD.slice],
      order: (fields[FIELD.dynamic] * 4096 + fields[FIELD.phase]) * 4096 + fields[FIELD.slice],
      pose: poseOf(fields),
    }
  })
  return stackPictures(par.name, 'par-rec', pictures)
}

/** Triples run posterior, head, left. The view is turned about head, then posterior, then left. */
function poseOf(fields: number[]): Picture['pose'] {
  const inPatient = (first: number): Vec3 => [fields[first + 2], fields[first], fields[first + 1]]
  const anglesDeg = inPatient(FIELD.angles)
  const turned = (direction: Vec3): Vec3 =>
    [2, 1, 0].reduce((vector, axis) => {
      const [a, b, angleRad] = [(axis + 1) % 3, (axis + 2) % 3, (anglesDeg[axis] * Math.PI) / 180]
      const [cos, sin] = [Math.cos(angleRad), Math.sin(angleRad)]
      return vector
        .with(a, cos * vector[a] - sin * vector[b])
        .with(b, sin * vector[a] + cos * vector[b]) as Vec3
    }, direction)
  const [rightMm, downMm] =
    VIEWS[fields[FIELD.view]]?.map((direction, i) =>
      scale3(turned(direction), fields[FIELD.spacing + i]),
    ) ?? []
  if (!rightMm) return undefined
  const originMm = add3(
    add3(inPatient(FIELD.centre), rightMm, (1 - fields[FIELD.width]) / 2),
    downMm,
    (1 - fields[FIELD.height]) / 2,
  )
  return { originMm, rightMm, downMm, thicknessMm: fields[FIELD.thickness] }
}
