// NIfTI-1 in one file. Its space is RAS, so x and y are DICOM's with their signs changed.
import { indexOfLargest } from '../../numerics/statistics.ts'
import { bytesOf, viewOf } from '../../scan/files.ts'
import { add3, cross3, dot3, scale3, type Placement } from '../../scan/geometry.ts'
import { warning } from '../../scan/notes.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { provenanceLine } from '../provenance.ts'
import { correctionName, placeImage, slicePositionsMm, type Subject } from './subject.ts'

const HEADER_BYTES = 352
const [FLOAT32, COMPLEX64] = [16, 32]
const [SCANNER_SPACE, SOME_OTHER_SPACE] = [1, 2]
const MILLIMETRES = 2
const COMMENT = 6
const DISPLACEMENT_VECTORS = 1006

/** After x, y and z come echo, frame and coil, each only if there are several. A field's three parts are one vector. */
export function encodeImageNifti(subject: Subject & { isField?: boolean }): Uint8Array[] {
  const { image, provenance } = subject
  const placement = placeImage(subject)
  warnOfUnevenSlices(subject, placement)
  const extension = commentExtension(provenanceLine(provenance))
  const header = new Uint8Array(HEADER_BYTES)
  const put = (at: number, values: ArrayBufferView): void => header.set(bytesOf(values), at)
  const text = (value: string): Uint8Array => new TextEncoder().encode(value.slice(0, 79))
  const others = [image.echoes, image.frames, image.coils].filter((n) => n > 1)
  const sizes = [...image.matrix, ...(subject.isField ? [1, 3] : others)]
  const [origin, ...steps] = [placement.originMm, ...placement.stepsMm].map(([x, y, z]): Vec3 => [
    -x,
    -y,
    z,
  ])
  const handedness = Math.sign(dot3(cross3(steps[0], steps[1]), steps[2])) || 1
  const space = subject.scan.geometry ? SCANNER_SPACE : SOME_OTHER_SPACE
  put(0, Int32Array.of(348))
  put(40, Int16Array.from([sizes.length, ...sizes, 1, 1, 1, 1].slice(0, 8)))
  if (subject.isField) put(68, Int16Array.of(DISPLACEMENT_VECTORS))
  put(70, image.complex ? Int16Array.of(COMPLEX64, 64) : Int16Array.of(FLOAT32, 32))
  put(76, Float32Array.of(handedness, ...steps.map((step) => Math.hypot(...step)), 1, 1, 1, 1))
  put(108, Float32Array.of(HEADER_BYTES + extension.length, 1, 0))
  header[123] = MILLIMETRES
  put(
    148,
    text(placement.caveat ?? `Stillscan ${provenance.stillscan}: ${correctionName(subject)}`),
  )
  put(252, Int16Array.of(space, space))
  put(256, Float32Array.of(...quaternion(steps[0], steps[1]), ...origin))
  put(280, Float32Array.from(origin.flatMap((mm, row) => [...steps.map((step) => step[row]), mm])))
  put(344, text('n+1\0\x01'))
  return [header, extension, bytesOf(image.values)]
}

function commentExtension(line: string): Uint8Array {
  const bytes = new Uint8Array(16 * Math.ceil((line.length + 8) / 16))
  viewOf(bytes).setInt32(0, bytes.length, true)
  viewOf(bytes).setInt32(4, COMMENT, true)
  bytes.set(new TextEncoder().encode(line), 8)
  return bytes
}

/** b, c and d of the rotation that takes x and y to the given directions, with a ≥ 0. */
function quaternion(alongX: Vec3, alongY: Vec3): number[] {
  const [x, y] = [alongX, alongY].map((step) => scale3(step, 1 / Math.hypot(...step)))
  const z = cross3(x, y)
  // Row i is 4·q[i]·q. The row with the largest q[i] loses the fewest digits (Shepperd, 1978).
  const rows = [
    [1 + x[0] + y[1] + z[2], y[2] - z[1], z[0] - x[2], x[1] - y[0]],
    [y[2] - z[1], 1 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2]],
    [z[0] - x[2], x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1]],
    [x[1] - y[0], z[0] + x[2], y[2] + z[1], 1 - x[0] - y[1] + z[2]],
  ]
  const row = rows[indexOfLargest(rows.map((entries, i) => entries[i]))]
  return row.slice(1).map((value) => value / (Math.hypot(...row) * (row[0] < 0 ? -1 : 1)))
}

function warnOfUnevenSlices(subject: Subject, placement: Placement): void {
  const { originMm, stepsMm } = placement
  if (subject.scan.geometry?.sliceDirections) {
    const text = `The slices of ${subject.scan.name} differ in orientation, and NIfTI holds only that of the first. A DICOM series keeps that of each.`
    subject.notes.push(warning('slices-not-parallel', text))
    return
  }
  const isUneven = slicePositionsMm(subject, placement).some(
    (position, slice) =>
      Math.hypot(...add3(add3(originMm, stepsMm[2], slice), position, -1)) > 0.05,
  )
  if (isUneven)
    subject.notes.push(
      warning(
        'uneven-slices',
        `The slices of ${subject.scan.name} are not evenly spaced, which NIfTI cannot express. A DICOM series keeps the position of each.`,
      ),
    )
}
