// NIfTI-1 and NIfTI-2 in one file.
import { product, range } from '../../numerics/statistics.ts'
import { viewOf } from '../../scan/files.ts'
import { scale3, type Placement } from '../../scan/geometry.ts'
import { InputError } from '../../scan/input-error.ts'
import { byteSize } from '../../scan/notes.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { bytesPerNumber, decodeNumbers, type NumberType } from '../arrays/numbers.ts'
import { damaged } from '../damaged.ts'
import type { ReferenceImage } from './reference-image.ts'

const TYPES: Record<number, NumberType | undefined> = {
  2: 'u1',
  4: 'i2',
  8: 'i4',
  16: 'f4',
  32: 'f4',
  64: 'f8',
  256: 'i1',
  512: 'u2',
  768: 'u4',
  1024: 'i8',
  1280: 'u8',
  1792: 'f8',
}
const COMPLEX_TYPES = [32, 1792]

type Field = [offset: number, type: NumberType, count: number]
/** By the length of the header. `codes` are those of the qform and the sform. */
const LAYOUTS: Record<
  number,
  | Record<'sizes' | 'type' | 'spacing' | 'start' | 'scaling' | 'codes' | 'qform' | 'sform', Field>
  | undefined
> = {
  348: {
    sizes: [40, 'i2', 8],
    type: [70, 'i2', 1],
    spacing: [76, 'f4', 4],
    start: [108, 'f4', 1],
    scaling: [112, 'f4', 2],
    codes: [252, 'i2', 2],
    qform: [256, 'f4', 6],
    sform: [280, 'f4', 12],
  },
  540: {
    sizes: [16, 'i8', 8],
    type: [12, 'i2', 1],
    spacing: [104, 'f8', 4],
    start: [168, 'i8', 1],
    scaling: [176, 'f8', 2],
    codes: [344, 'i4', 2],
    qform: [352, 'f8', 6],
    sform: [400, 'f8', 12],
  },
}

export function readNifti(name: string, bytes: Uint8Array): ReferenceImage {
  const littleEndian = bytes[0] !== 0
  const length = bytes.length >= 4 ? viewOf(bytes).getInt32(0, littleEndian) : 0
  const layout = LAYOUTS[length]
  if (!layout || bytes.length < length) throw damaged(name, 'it has no whole NIfTI header')
  const field = ([offset, type, count]: Field): number[] =>
    Array.from(
      decodeNumbers(
        bytes.subarray(offset, offset + count * bytesPerNumber(type)),
        type,
        littleEndian,
      ),
    )
  const [[rank, ...listed], [code], [start], [slope, intercept]] = [
    layout.sizes,
    layout.type,
    layout.start,
    layout.scaling,
  ].map(field)
  const type = TYPES[code]
  if (!type)
    throw new InputError(
      `${name} has a type of voxel (${code}) that Stillscan does not read.`,
      'Save it as integers, floats or complex numbers.',
    )
  if (!(start >= length))
    throw new InputError(
      `${name} is only the header of a NIfTI pair.`,
      'Save the image as one .nii file.',
    )
  const sizes = listed.slice(0, Math.max(1, rank))
  const complex = COMPLEX_TYPES.includes(code)
  const size = product(sizes) * bytesPerNumber(type) * (complex ? 2 : 1)
  if (sizes.some((count) => count < 1) || start + size > bytes.length)
    throw damaged(name, `its ${sizes.join('×')} voxels do not fit its ${byteSize(bytes.length)}`)
  const stored = decodeNumbers(bytes.subarray(start, start + size), type, littleEndian)
  const [x, y = 1, z = 1, ...further] = sizes
  return {
    name,
    format: 'nifti',
    image: {
      matrix: [x, y, z],
      echoes: 1,
      frames: product(further),
      coils: 1,
      complex,
      values: new Float32Array(stored).map((value) =>
        slope ? value * slope + (intercept || 0) : value,
      ),
    },
    placement: placementFrom(
      field(layout.codes),
      field(layout.sform),
      field(layout.qform),
      field(layout.spacing),
    ),
    displayed: false,
    notes: [],
  }
}

/** NIfTI's x and y run against DICOM's. */
function placementFrom(
  [hasQform, hasSform]: number[],
  sform: number[],
  [b, c, d, ...offset]: number[],
  [handedness, ...spacing]: number[],
): Placement | undefined {
  if (!hasQform && !hasSform) return undefined
  // Rounding of the stored three would otherwise tilt a half turn.
  const rest = 1 - b * b - c * c - d * d
  const a = rest > 1e-6 ? Math.sqrt(rest) : 0
  const axes: Vec3[] = [
    [a * a + b * b - c * c - d * d, 2 * (b * c + a * d), 2 * (b * d - a * c)],
    [2 * (b * c - a * d), a * a + c * c - b * b - d * d, 2 * (c * d + a * b)],
    scale3(
      [2 * (b * d + a * c), 2 * (c * d - a * b), a * a + d * d - b * b - c * c],
      handedness < 0 ? -1 : 1,
    ),
  ]
  const columns = hasSform
    ? range(4).map((column) => range(3).map((row) => sform[4 * row + column]))
    : [...axes.map((axis, i) => scale3(axis, spacing[i])), offset]
  const [x, y, z, originMm] = columns.map(([right, anterior, head]): Vec3 => [
    0 - right,
    0 - anterior,
    head,
  ])
  return { originMm, stepsMm: [x, y, z] }
}
