// What a .sin says about the encoding, the timing and the position of one mix.
import { cross3, scale3 } from '../../scan/geometry.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { Header, SlicePose } from '../core/header.ts'
import { philipsAxis, UNENCODED, type PhilipsAxes, type PhilipsAxis } from './encoding.ts'
import type { PhilipsExport } from './philips-scan.ts'
import type { ScannerLabels } from './readouts.ts'
import type { SinText } from './sin-text.ts'

export function sinAxes(sin: SinText, mix: number, echo: number, location: number): PhilipsAxes {
  const dimensions = sin.numbers('encoding_dimensions', mix + 1)?.[0] === 3 ? 3 : 2
  const need = (key: string): number[] => sin.need(key, dimensions, mix + 1, echo + 1)
  const axis = (index: number): PhilipsAxis => {
    const optional = (key: string): number | undefined =>
      (
        sin.numbers(key, mix + 1, echo + 1, location + 1) ??
        sin.numbers(key, mix + 1, 1, location + 1)
      )?.at(index)
    const resolution = need('recon_resolutions')[index]
    return philipsAxis(sin.name, 'xyz'[index], {
      kFirst: need('min_encoding_numbers')[index],
      kLast: need('max_encoding_numbers')[index],
      resolution,
      imageBins: resolution,
      oversampling: optional('oversample_factors') ?? 1,
      sense: optional('sense_factors') ?? 1,
      centreBin: (optional('spectrum_origins') ?? 0) + (optional('location_spectrum_offsets') ?? 0),
      step: (optional('spectrum_signs') ?? 1) < 0 ? -1 : 1,
    })
  }
  return [axis(0), axis(1), dimensions === 3 ? axis(2) : UNENCODED]
}

export function sinFacts(
  sin: SinText,
  mix: number,
  readouts: readonly ScannerLabels[],
): PhilipsExport['facts'] {
  const positive = (factor: number, key: string, ...indices: number[]): number | undefined => {
    const value = sin.numbers(key, ...indices)?.[0] ?? 0
    return value > 0 ? factor * value : undefined
  }
  const echoTimesS: Header['echoTimesS'] = []
  for (const echo of new Set(readouts.map((labels) => labels.echo)))
    echoTimesS[echo] = positive(1e-3, 'echo_times', mix + 1, echo + 1)
  const locations = [...new Set(readouts.map(({ loca }) => loca))].sort((a, b) => a - b)
  return {
    repetitionS: positive(1e-3, 'repetition_times', mix + 1),
    dwellS: positive(1e-6, 'sample_time_interval'),
    echoTimesS,
    ...sinGeometry(sin, locations),
  }
}

/** `shares` is the part of the scanner's field of view that the image covers along each axis. */
export function sinFovMm(sin: SinText, mix: number, shares: readonly number[]): Vec3 | undefined {
  const voxelsMm = sin.numbers('voxel_sizes', mix + 1)
  const sizes = sin.numbers('recon_resolutions', mix + 1)
  if (!voxelsMm || !sizes) return undefined
  const along = (axis: number): number =>
    Math.max(0, voxelsMm[axis] * sizes[axis] * shares[axis]) || 0
  return [along(0), along(1), along(2)]
}

function fromPosteriorLeftHead(values: number[] | undefined): Vec3 | undefined {
  return values && values.length >= 3 ? [values[1], values[0], values[2]] : undefined
}

function unit(direction: Vec3 | undefined): Vec3 | undefined {
  const length = direction ? Math.hypot(...direction) : 0
  return direction && length > 0.5 ? scale3(direction, 1 / length) : undefined
}

function sinGeometry(sin: SinText, locations: number[]): Pick<Header, 'poses' | 'shown'> {
  const ofLocation = (key: string, location: number): Vec3 | undefined =>
    fromPosteriorLeftHead(sin.numbers(key, undefined, undefined, location + 1))
  const directionsOf = (location: number): SlicePose['directions'] | undefined => {
    const [a, b, c] = [1, 2, 3].map(
      (row) => sin.numbers('location_matrices', undefined, row, location + 1) ?? [],
    )
    const [x, y, z] = [0, 1, 2].map((column) =>
      unit(fromPosteriorLeftHead([-a[column], b[column], -c[column]])),
    )
    return x && y && [x, y, z ?? cross3(x, y)]
  }
  const poses = new Map<number, SlicePose>()
  for (const location of locations) {
    const directions = directionsOf(location) ?? directionsOf(locations[0])
    const centreMm = ofLocation('loc_ap_rl_fh_offcentres', location)
    if (directions && centreMm) poses.set(location, { centreMm, directions })
  }
  const right = unit(ofLocation('loc_ap_rl_fh_row_image_oris', locations[0]))
  const down = unit(ofLocation('loc_ap_rl_fh_col_image_oris', locations[0]))
  return { poses, shown: right && down && { right, down } }
}
