// What a DICOM frame shows, and where and when it lies in its series.
import type { DataSet } from 'dicom-parser'
import { scale3 } from '../../../scan/geometry.ts'
import type { Vec3 } from '../../../scan/scan.ts'
import type { Picture } from '../reference-image.ts'
import type { Frame } from './pixels.ts'
import { TAG } from './tags.ts'

const NO_MAGNITUDE = /^(P|R|I|PHASE|REAL|IMAGINARY|VELOCITY|B0|B1|.*[ _]MAP)$/

export function pictureOf(set: DataSet, frame: Frame, index: number, frames: number): Picture {
  const sets = [
    ...groupsIn(set, TAG.frameGroups, index),
    ...groupsIn(set, TAG.sharedGroups, 0),
    set,
  ]
  const holder = (tag: string): DataSet | undefined =>
    sets.find(({ elements }) => elements[tag]?.length > 0)
  const words = (tag: string): string[] => holder(tag)?.string(tag)?.split('\\') ?? []
  const numbers = (tag: string): number[] => words(tag).map(Number).filter(Number.isFinite)
  const first = (tag: string): number | undefined => numbers(tag).at(0)
  const [slope, intercept] = scaleOf(set, first(TAG.slope), first(TAG.intercept))
  const [position, cosines, spacing] = [TAG.position, TAG.orientation, TAG.spacing].map(numbers)
  // The third word of a frame's type is the purpose of the whole series, which its magnitudes share.
  const kinds = holder(TAG.frameType) ? words(TAG.frameType).slice(3) : words(TAG.imageType)
  const geComponent = set.string(TAG.geMaker) === 'GEMS_PARM_01' && set.int16(TAG.geComponent)
  return {
    ...frame,
    values: () => frame.values().map((pixel) => pixel * slope + intercept),
    isMagnitude:
      !geComponent && ![...kinds, ...words(TAG.component)].some((kind) => NO_MAGNITUDE.test(kind)),
    echo:
      holder(TAG.effectiveEchoTime)?.double(TAG.effectiveEchoTime) ??
      first(TAG.echoNumber) ??
      first(TAG.echoTime) ??
      0,
    times: [
      holder(TAG.temporalIndex)?.uint32(TAG.temporalIndex) ?? first(TAG.temporalPosition) ?? 0,
      first(TAG.acquisition) ?? 0,
      holder(TAG.triggerDelay)?.double(TAG.triggerDelay) ?? first(TAG.triggerTime) ?? 0,
    ],
    order: (first(TAG.instance) ?? 0) * frames + index,
    inStack: holder(TAG.inStackPosition)?.uint32(TAG.inStackPosition),
    pose:
      position.length === 3 && cosines.length === 6 && spacing.length === 2
        ? {
            originMm: position as Vec3,
            rightMm: scale3(cosines.slice(0, 3) as Vec3, spacing[1]),
            downMm: scale3(cosines.slice(3) as Vec3, spacing[0]),
            thicknessMm: first(TAG.thickness) ?? 0,
          }
        : undefined,
  }
}

/** Where the rescale changes nothing, a linear real-world mapping gives the values. */
function scaleOf(set: DataSet, slope = 1, intercept = 0): [number, number] {
  const mapping = set.elements[TAG.realValues]?.items?.at(0)?.dataSet
  const [gain = 0, offset = 0] = [TAG.realSlope, TAG.realIntercept].map((tag) =>
    mapping?.double(tag),
  )
  const isMapped = slope === 1 && intercept === 0 && gain > 0 && Number.isFinite(gain + offset)
  return isMapped ? [gain, offset] : [slope, intercept]
}

/** An enhanced file keeps a frame's facts in sequences within its functional groups. */
function groupsIn(set: DataSet, tag: string, index: number): DataSet[] {
  const group = set.elements[tag]?.items?.at(index)?.dataSet
  return Object.values(group?.elements ?? {}).flatMap(
    (element) => element.items?.at(0)?.dataSet ?? [],
  )
}
