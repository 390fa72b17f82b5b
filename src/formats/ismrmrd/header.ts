// The XML header of ISMRMRD. Nothing about the subject or the site is read from it.
import type { Vec3 } from '../../scan/scan.ts'
import type { AxisDesign, Header, Ramps, Space } from '../core/header.ts'
import { elementsOf, textAt } from '../xml.ts'

export interface XmlHeader {
  facts: Omit<Header, 'path'>
  /** Of the image's encoding space, in lower case. */
  trajectory: string
  /** The user parameters of the header and of the trajectory's description. */
  parameters: Map<string, number>
  isSiemens: boolean
  /** The gradient under an EPI echo of so many samples, if some lie on its ramps. */
  ramps(samples?: number): Ramps | undefined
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

const CALIBRATIONS: Record<string, Header['calibration']> = {
  embedded: 'integrated',
  interleaved: 'integrated',
  separate: 'separate',
  external: 'separate',
}
const MOST_SPACES = 64

export function parseHeader(xml: string, imageSpace: number): XmlHeader {
  const encodings = elementsOf(xml, 'encoding')
    .slice(0, MOST_SPACES)
    .map(({ content }) => content)
  const encoding = encodings.at(imageSpace) ?? encodings.at(0) ?? ''
  const inSeconds = (name: string): number[] =>
    elementsOf(textAt(xml, 'sequenceParameters'), name)
      .flatMap(({ content }) => positive(content) ?? [])
      .map((ms) => ms / 1000)
  const parameters = new Map(
    ['userParameterLong', 'userParameterDouble']
      .flatMap((kind) => elementsOf(xml, kind))
      .map(({ content }) => [textAt(content, 'name'), Number(textAt(content, 'value'))]),
  )
  const isSiemens = /siemens/i.test(textAt(xml, 'systemVendor'))
  const mode = textAt(encoding, 'calibrationMode')
  return {
    facts: {
      spaces: encodings.map((own) => spaceOf(own, !parameters.has(FOV_UNKNOWN_PARAMETER))),
      calibration: Object.hasOwn(CALIBRATIONS, mode) ? CALIBRATIONS[mode] : undefined,
      // The format leaves the length of a tick to the vendor.
      tickS: parameters.get(TICK_PARAMETER) ?? (isSiemens ? SIEMENS_TICK_S : undefined),
      repetitionS: inSeconds('TR').at(0),
      echoTimesS: inSeconds('TE'),
      trainLength: positive(textAt(encoding, 'echoTrainLength')),
      fieldT: positive(textAt(xml, 'systemFieldStrength_T')),
    },
    trajectory: textAt(encoding, 'trajectory').toLowerCase(),
    parameters,
    isSiemens,
    ramps(samples = 0) {
      const [ramp = 0, flatTop = 0, dwell = 0] = ['rampUpTime', 'flatTopTime', 'dwellTime'].map(
        (name) => parameters.get(name),
      )
      const duration = dwell * samples
      const delay = ramp + (flatTop - duration) / 2
      return ramp > 0 && flatTop >= 0 && duration > 0 && delay < ramp
        ? { rampUp: ramp, flatTop, rampDown: ramp, delay, duration }
        : undefined
    },
  }
}

function spaceOf(encoding: string, hasFov: boolean): Space {
  const fovMm: Vec3 = [0, 0, 0]
  const along = (axis: number): AxisDesign => {
    const stated = (space: string, name: string): number =>
      positive(textAt(encoding, space, name, 'xyz'[axis])) ?? 0
    const [[size, encodedMm], [pixels, shownMm]] = ['encodedSpace', 'reconSpace'].map((space) => [
      Math.round(stated(space, 'matrixSize')),
      hasFov ? stated(space, 'fieldOfView_mm') : 0,
    ])
    // Some writers state the oversampling by the matrix alone.
    const [byField, byMatrix] = [encodedMm / shownMm, size / pixels]
    const isStated =
      byField > 0 && byField < Infinity && !(axis === 0 && byField === 1 && byMatrix === 2)
    const ratio = isStated ? byField : byMatrix
    const oversampling = ratio > 1 && ratio < Infinity ? ratio : 1
    fovMm[axis] = oversampling > 1 && shownMm > 0 ? shownMm : encodedMm / oversampling || shownMm
    const limit = (name: string): number | undefined =>
      positive(textAt(encoding, 'encodingLimits', `kspace_encoding_step_${axis}`, name))
    const last = limit('maximum')
    return {
      size,
      pixels,
      oversampling,
      centre: limit('center'),
      limits: last === undefined ? undefined : [limit('minimum') ?? 0, last],
    }
  }
  return { axes: [along(0), along(1), along(2)], fovMm: fovMm[0] > 0 ? fovMm : undefined }
}
