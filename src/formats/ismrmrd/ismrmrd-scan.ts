// An ISMRMRD file as a scan.
import { range, sum } from '../../numerics/statistics.ts'
import type { ByteSource, Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted, note, type Note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import { acceptPartial } from '../cut-short.ts'
import { offerTraces } from '../own-traces.ts'
import type { ReaderOptions } from '../read-options.ts'
import { coilOf, type Acquisition } from './acquisitions.ts'
import { cartesianIsmrmrd } from './cartesian.ts'
import { FLAG, flagMask, NOT_IMAGE_MASK } from './flags.ts'
import { parseHeader } from './header.ts'
import { labelAcquisitions, type Imaging } from './labelled.ts'
import { navigatorStreams } from './navigators.ts'
import { nonCartesianIsmrmrd } from './non-cartesian.ts'
import type { Records } from './records.ts'
import { waveformStreams } from './waveforms.ts'

const MOST_NOISE_SAMPLES = 2 ** 16

export async function ismrmrdScan(
  source: ByteSource,
  { acquisitions: all, shortfall, xml, waveforms }: Records & { xml: string; waveforms?: string },
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  const { name, path } = source
  const notes: Note[] = []
  const acquisitions = imageRecords(all)
  if (shortfall) acceptPartial(shortfall, acquisitions.length, options.allowPartial, notes)
  if (acquisitions.length === 0)
    throw new InputError(
      `${name} holds no image data, only ${counted(all.length, 'record')} of noise or other preparation.`,
      'Open the file of the scan itself.',
    )
  const [first] = acquisitions
  if (acquisitions.some(({ coils }) => coils !== first.coils) || first.coils === 0)
    throw new InputError(
      `The acquisitions of ${name} differ in their number of channels.`,
      'Convert one measurement at a time.',
    )
  const broken = acquisitions.find(({ trajectory }) => !Number.isFinite(sum(trajectory)))
  if (broken)
    throw new InputError(
      `The trajectory of acquisition ${all.indexOf(broken)} in ${name} holds values that are not finite.`,
      'Convert the scan again.',
    )
  const header = parseHeader(xml, first.encoding)
  if (header.isCalibrationSeparate && acquisitions.some(isCalibrationOnly))
    notes.push(
      note(
        'separate-calibration',
        `${name} has a separate calibration scan. Its lines fill the centre of k-space, though their contrast may differ.`,
      ),
    )
  const common = { name, format: 'ismrmrd', coils: first.coils, noise: noiseOf(all, first), notes }
  const imaging: Imaging = {
    path,
    header,
    all,
    acquisitions,
    base: { ...common, ...labelAcquisitions(name, acquisitions, header, notes) },
  }
  const isStraight =
    first.dimensions < 2
      ? ['', 'other', 'cartesian', 'epi'].includes(header.trajectory)
      : header.trajectory === 'epi' ||
        (header.trajectory === 'cartesian' && acquisitions.every(keepsItsLine))
  const streams = [
    ...navigatorStreams(imaging, xml),
    ...waveformStreams(source, waveforms, imaging),
  ]
  const offered = offerTraces(source, streams, options, notes)
  const scan =
    isStraight && options.traj === undefined
      ? cartesianIsmrmrd(imaging)
      : await nonCartesianIsmrmrd(imaging, files, options)
  return { ...scan, ...offered }
}

/** Some writers leave the header at "cartesian" whatever the trajectory. */
function keepsItsLine({ trajectory, dimensions }: Acquisition): boolean {
  return trajectory.every((value, i) => i % dimensions !== 1 || value === trajectory[1])
}

function isCalibrationOnly({ flags }: Acquisition): boolean {
  return (
    (flags & flagMask(FLAG.calibration, FLAG.calibrationAndImage)) === flagMask(FLAG.calibration)
  )
}

/** Those of the encoding space with the most, and the calibration lines that the image itself skips. */
function imageRecords(all: Acquisition[]): Acquisition[] {
  const spaces = Map.groupBy(
    all.filter(({ flags }) => !(flags & NOT_IMAGE_MASK)),
    ({ encoding }) => encoding,
  )
  const records = [...spaces.values()].sort((a, b) => b.length - a.length).at(0) ?? []
  const keyOf = (a: Acquisition): string =>
    [a.line, a.partition, a.slice, a.contrast, a.phase, a.repetition, a.set].join()
  const imaged = new Set(records.filter((record) => !isCalibrationOnly(record)).map(keyOf))
  return records.filter((record) => !isCalibrationOnly(record) || !imaged.has(keyOf(record)))
}

/** Noise is brought to the bandwidth of the image data. */
function noiseOf(all: Acquisition[], { coils, dwellUs }: Acquisition): Float32Array[] | undefined {
  let total = 0
  const records = all.filter(
    (record) =>
      record.flags & flagMask(FLAG.noise) &&
      record.coils === coils &&
      Number.isFinite(sum(record.data.part(0, record.data.length))) &&
      (total += record.samples) - record.samples < MOST_NOISE_SAMPLES,
  )
  if (records.length === 0) return undefined
  const factor = (record: Acquisition): number =>
    dwellUs > 0 && record.dwellUs > 0 ? Math.sqrt(record.dwellUs / dwellUs) : 1
  return range(coils).map((coil) =>
    Float32Array.from(
      records.flatMap((record) =>
        Array.from(coilOf(record, coil), (value) => value * factor(record)),
      ),
    ),
  )
}
