// The XML header of an ISMRMRD file. It names no subject, site or date.
import {
  FOV_UNKNOWN_PARAMETER,
  SHOT_PARAMETER,
  TICK_PARAMETER,
} from '../../formats/ismrmrd/header.ts'
import { trOfScanS } from '../../formats/labels.ts'
import { extent } from '../../numerics/statistics.ts'
import { acquiredMatrix, type Scan } from '../../scan/scan.ts'

export const TICK_S = 1e-4
const PROTON_HZ_PER_T = 42.577478e6

type Content = string | number | undefined | { [name: string]: Content | Content[] }

function xmlOf(content: Content, indent: string): string {
  if (typeof content !== 'object') return String(content)
  const lines = Object.entries(content).flatMap(([name, values]) =>
    [values]
      .flat()
      .flatMap((value) =>
        value === undefined ? [] : `\n${indent}  <${name}>${xmlOf(value, `${indent}  `)}</${name}>`,
      ),
  )
  return `${lines.join('')}\n${indent}`
}

/** `steps` are each profile's two encoding indices. The schema fixes the order of the elements. */
export function ismrmrdHeader(
  scan: Scan,
  steps: [Int32Array, Int32Array],
  segments?: Int32Array,
): string {
  const matrix = acquiredMatrix(scan)
  const encoded = scan.kind === 'cartesian' ? scan.axes.map(({ period }) => period) : matrix
  const tidy = (value: number): number => Number(value.toPrecision(7))
  const triple = ([x, y, z]: number[]): Content => ({ x, y, z })
  const space = (sizes: number[]): Content => ({
    matrixSize: triple(sizes),
    fieldOfView_mm: triple(
      sizes.map((size, axis) => tidy(size * ((scan.fovMm?.[axis] ?? 0) / matrix[axis] || 1))),
    ),
  })
  const limits = (minimum: number, maximum: number, center = 0): Content => ({
    minimum,
    maximum,
    center,
  })
  const [line, partition] = steps.map((indices, i) =>
    limits(...extent(indices), scan.kind === 'cartesian' ? encoded[i + 1] >> 1 : 0),
  )
  const { fieldT, echoTimesS } = scan
  const trS = trOfScanS(scan)
  const header = {
    acquisitionSystemInformation: { systemFieldStrength_T: fieldT, receiverChannels: scan.coils },
    experimentalConditions: {
      H1resonanceFrequency_Hz: Math.round((fieldT ?? 0) * PROTON_HZ_PER_T),
    },
    encoding: {
      encodedSpace: space(encoded),
      reconSpace: space(matrix),
      encodingLimits: {
        kspace_encoding_step_1: line,
        kspace_encoding_step_2: partition,
        slice: limits(0, scan.slices - 1),
        contrast: limits(0, scan.echoes - 1),
        repetition: limits(0, scan.frames - 1),
        segment: segments && limits(...extent(segments)),
      },
      trajectory: scan.kind === 'cartesian' ? 'cartesian' : 'other',
    },
    sequenceParameters: {
      TR: trS && tidy(1e3 * trS),
      TE: echoTimesS?.map((time) => tidy(1e3 * time)),
    },
    userParameters: {
      userParameterLong: [
        scan.fovMm ? undefined : { name: FOV_UNKNOWN_PARAMETER, value: 1 },
        segments && { name: SHOT_PARAMETER, value: 1 },
      ],
      userParameterDouble: { name: TICK_PARAMETER, value: TICK_S },
    },
  }
  return `<?xml version="1.0"?>\n<ismrmrdHeader xmlns="http://www.ismrm.org/ISMRMRD">${xmlOf(header, '')}</ismrmrdHeader>\n`
}
