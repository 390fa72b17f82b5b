// Uncompressed DICOM images: one file, a series, or an enhanced file of many frames.
import dicomParser, { type DataSet } from 'dicom-parser'
import { range } from '../../numerics/statistics.ts'
import { readBytes, type ByteSource } from '../../scan/files.ts'
import { scale3 } from '../../scan/geometry.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes } from '../../scan/limits.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { decodeNumbers, isNumberType } from '../arrays/numbers.ts'
import { damaged, orDamaged } from '../damaged.ts'
import { stackPictures, type Picture, type ReferenceImage } from './reference-image.ts'

const TAG = {
  syntax: 'x00020010',
  imageType: 'x00080008',
  frameType: 'x00089007',
  thickness: 'x00180050',
  echoTime: 'x00180081',
  echoNumber: 'x00180086',
  effectiveEchoTime: 'x00189082',
  series: 'x0020000e',
  instance: 'x00200013',
  position: 'x00200032',
  orientation: 'x00200037',
  channels: 'x00280002',
  frames: 'x00280008',
  rows: 'x00280010',
  columns: 'x00280011',
  spacing: 'x00280030',
  bits: 'x00280100',
  signed: 'x00280103',
  intercept: 'x00281052',
  slope: 'x00281053',
  sharedGroups: 'x52009229',
  frameGroups: 'x52009230',
  pixels: 'x7fe00010',
}
const PLAIN_SYNTAX = /^1\.2\.840\.10008\.1\.2(\.1|\.2)?$/

export function readDicom(name: string, sources: ByteSource[]): ReferenceImage {
  const sets = sources
    .map((source) => ({ source, set: parse(source) }))
    .filter(({ set }) => TAG.pixels in set.elements)
  if (sets.length === 0)
    throw new InputError(
      `${name} holds no DICOM pixels.`,
      'Give the image files of a series, and check that they were copied whole.',
    )
  const series = new Set(sets.map(({ set }) => set.string(TAG.series)))
  if (series.size > 1)
    throw new InputError(
      `${name} holds ${series.size} DICOM series.`,
      'Give one file, or a folder with one series.',
    )
  return stackPictures(
    name,
    'dicom',
    sets.flatMap(({ source, set }) =>
      orDamaged(source.name, 'a DICOM element is malformed', () => picturesOf(source.name, set)),
    ),
  )
}

function parse(source: ByteSource): DataSet {
  checkBytes(source.name, source.size)
  const bytes = readBytes(source)
  return orDamaged(source.name, 'its DICOM elements cannot be read', () => {
    if (PLAIN_SYNTAX.test(dicomParser.readPart10Header(bytes).string(TAG.syntax) ?? ''))
      return dicomParser.parseDicom(bytes)
    throw new InputError(
      `${source.name} is compressed DICOM, which Stillscan does not unpack.`,
      'Unpack it with "gdcmconv --raw" or dcmdjpeg, or convert it to NIfTI with dcm2niix.',
    )
  })
}

/** An enhanced file keeps a frame's facts in sequences within its functional groups. */
function groupsIn(set: DataSet, tag: string, index: number): DataSet[] {
  const group = set.elements[tag]?.items?.at(index)?.dataSet
  return Object.values(group?.elements ?? {}).flatMap(
    (element) => element.items?.at(0)?.dataSet ?? [],
  )
}

function picturesOf(name: string, set: DataSet): Picture[] {
  const [width = 0, height = 0, bits = 0, signed, channels = 1] = [
    TAG.columns,
    TAG.rows,
    TAG.bits,
    TAG.signed,
    TAG.channels,
  ].map((tag) => set.uint16(tag))
  const type = `${signed ? 'i' : 'u'}${bits / 8}`
  if (!isNumberType(type) || channels !== 1)
    throw new InputError(
      `${name} is in colour, or has pixels of ${bits} bits.`,
      'Give the grey images that the scanner reconstructed.',
    )
  const frames = set.intString(TAG.frames) || 1
  const size = (width * height * bits) / 8
  const start = set.elements[TAG.pixels].dataOffset
  if (!(size > 0 && frames > 0 && start + frames * size <= set.byteArray.length))
    throw damaged(name, 'its pixels run past the end')
  return range(frames).map((frame) => {
    const sets = [
      ...groupsIn(set, TAG.frameGroups, frame),
      ...groupsIn(set, TAG.sharedGroups, 0),
      set,
    ]
    const holder = (tag: string): DataSet | undefined =>
      sets.find(({ elements }) => elements[tag]?.length > 0)
    const numbers = (tag: string): number[] =>
      holder(tag)?.string(tag)?.split('\\').map(Number).filter(Number.isFinite) ?? []
    const [[slope = 1], [intercept = 0], [instance = 0], [thicknessMm = 0]] = [
      TAG.slope,
      TAG.intercept,
      TAG.instance,
      TAG.thickness,
    ].map(numbers)
    const [position, cosines, spacing] = [TAG.position, TAG.orientation, TAG.spacing].map(numbers)
    const kinds = holder(TAG.frameType)?.string(TAG.frameType) ?? set.string(TAG.imageType) ?? ''
    const littleEndian = !set.string(TAG.syntax)?.endsWith('.1.2.2')
    return {
      width,
      height,
      values: () =>
        decodeNumbers(
          set.byteArray.subarray(start + frame * size, start + (frame + 1) * size),
          type,
          littleEndian,
        ).map((pixel) => pixel * slope + intercept),
      isMagnitude: !/\\(P|R|I|PHASE|PHASE MAP|REAL|IMAGINARY)(\\|$)/.test(kinds),
      echo:
        holder(TAG.effectiveEchoTime)?.double(TAG.effectiveEchoTime) ??
        numbers(TAG.echoNumber).at(0) ??
        numbers(TAG.echoTime).at(0) ??
        0,
      order: instance * frames + frame,
      pose:
        position.length === 3 && cosines.length === 6 && spacing.length === 2
          ? {
              originMm: position as Vec3,
              rightMm: scale3(cosines.slice(0, 3) as Vec3, spacing[1]),
              downMm: scale3(cosines.slice(3) as Vec3, spacing[0]),
              thicknessMm,
            }
          : undefined,
    }
  })
}
