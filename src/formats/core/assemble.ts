// The one way from a reader's records and header to a scan.
import { scale } from '../../numerics/complex.ts'
import type { Files } from '../../scan/files.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { emptyProfiles, type Scan } from '../../scan/scan.ts'
import { numberLabels } from '../labels.ts'
import { offerTraces } from '../own-traces.ts'
import type { ReaderOptions } from '../read-options.ts'
import { cartesianLines } from './cartesian.ts'
import { settleCentreSamples } from './centre.ts'
import { chooseRecords } from './choose.ts'
import type { Space } from './header.ts'
import { noiseOf } from './noise.ts'
import type { RawScan } from './raw-scan.ts'
import { referenceLines } from './reference.ts'
import { checkImages } from './sizes.ts'
import { geometryOf, slicesInSpace } from './slices.ts'
import { breathingStreams, navigatorStreams } from './streams.ts'
import { findTiming } from './timing.ts'

const UNKNOWN: Space = { axes: [{ size: 0 }, { size: 0 }, { size: 0 }] }

/** Finds the centre of k-space, the calibration, the shots, the times and the geometry. */
export async function assembleScan(
  raw: RawScan,
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  const { name, format, header, records, notes } = raw
  const { image, reference } = chooseRecords(raw, options)
  const [first] = image
  const spaceOf = (r: number): Space =>
    header.spaces.at(records.space[r]) ?? header.spaces.at(0) ?? UNKNOWN
  const space = spaceOf(first)
  const isCartesian = isStraight(raw, image, options)
  if (isCartesian)
    checkMatrix(
      name,
      space.axes.map(({ size }) => size || 1),
    )
  const profiles = emptyProfiles(image.length)
  const echoes = numberLabels(image, (r) => records.echo[r], profiles.echo)
  const frames = numberLabels(image, (r) => records.frame[r], profiles.frame)
  const slices = slicesInSpace(raw, image)
  checkImages(name, [echoes.length, slices.length, frames.length], image.length)
  const ranks = new Map(slices.map((slice, rank) => [slice, rank]))
  image.forEach((r, p) => (profiles.slice[p] = ranks.get(records.slice[r]) ?? 0))
  const timing = findTiming(raw, image, profiles)
  settleCentreSamples(raw, image, space.axes[0])
  const encoded = isCartesian
    ? cartesianLines(raw, image, space, profiles, options)
    : await (
        await import('./non-cartesian.ts')
      ).curvedReadouts(raw, image, space, profiles, files, options)
  const calibration =
    encoded.kind === 'cartesian' && reference.length > 0
      ? referenceLines(raw, reference, slices, [spaceOf(reference[0]), space], encoded.axes)
      : undefined
  const spanS = (timing.repetitionS ?? NaN) * profiles.excitation[image.length - 1]
  const streams = [...navigatorStreams(raw, image), ...breathingStreams(raw, image, spanS)]
  const echoTimesS = echoes.map((echo) => header.echoTimesS?.[echo])
  return {
    name,
    format,
    coils: records.coils[first],
    echoes: echoes.length,
    slices: slices.length,
    frames: frames.length,
    profiles,
    ...timing,
    ...encoded,
    ...(calibration && { calibration }),
    ...offerTraces(raw, streams, options, notes),
    noise: noiseOf(raw, first)?.map((noise) => scale(noise, 1 / encoded.scale)),
    geometry: geometryOf(raw, slices),
    dwellS: records.dwellS[first] > 0 ? records.dwellS[first] : undefined,
    echoTimesS: echoTimesS.every((time) => time !== undefined) ? echoTimesS : undefined,
    fieldT: header.fieldT,
    reversedPrecession: header.reversedPrecession,
    notes,
  }
}

/** Some writers leave the header at "cartesian" whatever the trajectory that they store. */
function isStraight(raw: RawScan, image: number[], options: ReaderOptions): boolean {
  const { header, records, trajectory } = raw
  if (trajectory?.kind === 'arms' || options.traj !== undefined || header.path !== 'cartesian')
    return false
  if (!trajectory || header.epi) return true
  return image.every((r) => {
    const points = trajectory.pointsOf(r)
    const width = points.length / records.samples[r]
    return width < 2 || points.every((value, i) => i % width !== 1 || value === points[1])
  })
}
