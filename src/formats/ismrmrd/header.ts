// The XML header of ISMRMRD. Nothing about the subject or the site is read from it.
import type { EncodedAxis, Vec3 } from '../../scan/scan.ts'
import { elementsOf, textAt } from '../xml.ts'

/** Sizes are 0 where the header lacks them. */
export interface Space {
  matrix: Vec3
  fovMm: Vec3
}

export interface Header {
  encoded: Space
  recon: Space
  /** The line and the partition at k = 0, where they are stated. */
  centres: (number | undefined)[]
  trajectory: string
  /** The user parameters of the header and of the trajectory's description. */
  parameters: Map<string, number>
  isCalibrationSeparate: boolean
  /** The length of a time stamp's unit, which the format leaves to the vendor. */
  tickS?: number
  repetitionS?: number
  echoTimesS: number[]
  trainLength?: number
  fieldT?: number
}

export const TICK_PARAMETER = 'time_stamp_tick_s'
/** The schema demands a field of view, so `convert` marks one that it had to make up. */
export const FOV_UNKNOWN_PARAMETER = 'field_of_view_is_unknown'
/** `convert` says so where it numbers the shots in the segment counter. */
export const SHOT_PARAMETER = 'segment_is_shot'
const SIEMENS_TICK_S = 0.0025

function positive(text: string): number | undefined {
  return Number(text) > 0 && Number(text) < Infinity ? Number(text) : undefined
}

export function parseHeader(xml: string, encodingIndex: number): Header {
  const encodings = elementsOf(xml, 'encoding')
  const encoding = (encodings.at(encodingIndex) ?? encodings.at(0))?.content ?? ''
  const triple = (...path: string[]): Vec3 =>
    ['x', 'y', 'z'].map((axis) => positive(textAt(encoding, ...path, axis)) ?? 0) as Vec3
  const space = (name: string): Space => ({
    matrix: triple(name, 'matrixSize').map(Math.round) as Vec3,
    fovMm: parameters.has(FOV_UNKNOWN_PARAMETER) ? [0, 0, 0] : triple(name, 'fieldOfView_mm'),
  })
  const inSeconds = (name: string): number[] =>
    elementsOf(textAt(xml, 'sequenceParameters'), name)
      .flatMap(({ content }) => positive(content) ?? [])
      .map((ms) => ms / 1000)
  const parameters = new Map(
    ['userParameterLong', 'userParameterDouble']
      .flatMap((kind) => elementsOf(xml, kind))
      .map(({ content }) => [textAt(content, 'name'), Number(textAt(content, 'value'))]),
  )
  return {
    encoded: space('encodedSpace'),
    recon: space('reconSpace'),
    centres: [1, 2].map((step) =>
      positive(textAt(encoding, 'encodingLimits', `kspace_encoding_step_${step}`, 'center')),
    ),
    trajectory: textAt(encoding, 'trajectory').toLowerCase(),
    parameters,
    isCalibrationSeparate: textAt(encoding, 'calibrationMode') === 'separate',
    tickS:
      parameters.get(TICK_PARAMETER) ??
      (/siemens/i.test(textAt(xml, 'systemVendor')) ? SIEMENS_TICK_S : undefined),
    repetitionS: inSeconds('TR').at(0),
    echoTimesS: inSeconds('TE'),
    trainLength: positive(textAt(encoding, 'echoTrainLength')),
    fieldT: positive(textAt(xml, 'systemFieldStrength_T')),
  }
}

/** The displayed share of the encoded field of view. Some writers state it by the matrix alone. */
function displayedShare({ encoded, recon }: Header, axis: number): number {
  const byField = recon.fovMm[axis] / encoded.fovMm[axis]
  const byMatrix = recon.matrix[axis] / encoded.matrix[axis]
  const isStated =
    byField > 0 && byField < Infinity && !(axis === 0 && byField === 1 && byMatrix === 0.5)
  return Math.min(1, (isStated ? byField : byMatrix) || 1)
}

export function encodedAxisOf(
  header: Header,
  axis: number,
  first: number,
  count: number,
  period: number,
): EncodedAxis {
  const exact = period * displayedShare(header, axis)
  const stated = header.recon.matrix[axis]
  const pixels =
    exact < period && stated > 0 && stated <= period && Math.abs(stated - exact) < 2
      ? stated
      : Math.max(1, Math.round(exact))
  return { first, count, period, pixels, oversampling: period / pixels }
}

export function fovOfAxes(header: Header, axes: readonly EncodedAxis[]): Vec3 | undefined {
  const { encoded, recon } = header
  const fovMm = axes.map(({ oversampling }, axis) =>
    displayedShare(header, axis) < 1 && recon.fovMm[axis] > 0
      ? recon.fovMm[axis]
      : encoded.fovMm[axis] / oversampling,
  ) as Vec3
  return fovMm[0] > 0 ? fovMm : undefined
}
