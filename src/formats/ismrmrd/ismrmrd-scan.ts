// The acquisitions of an ISMRMRD file or stream, as records for the core.
import type { ByteSource, Files } from '../../scan/files.ts'
import { scale3 } from '../../scan/geometry.ts'
import type { Scan } from '../../scan/scan.ts'
import { assembleScan } from '../core/assemble.ts'
import type { Header, SlicePose } from '../core/header.ts'
import type { RawScan } from '../core/raw-scan.ts'
import { frameOf, KIND, RecordList } from '../core/records.ts'
import type { ReaderOptions } from '../read-options.ts'
import type { Acquisition } from './acquisitions.ts'
import { FLAG, flagMask, NOT_IMAGE_MASK } from './flags.ts'
import { parseHeader, SHOT_PARAMETER, type XmlHeader } from './header.ts'
import { breathingOf, type Piece } from './waveforms.ts'

export interface Contents {
  xml: string
  acquisitions: Acquisition[]
  /** Set where the file was cut off, and only the records before the cut are listed. */
  shortfall?: string
  /** Reads the breathing waveform, where there is one. */
  pieces?: () => Piece[] | Promise<Piece[]>
}

export function ismrmrdScan(
  source: ByteSource,
  { xml, acquisitions: all, shortfall, pieces }: Contents,
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  const { name, path } = source
  const acquisitions = all.filter((record) => kindOf(record) !== undefined)
  const imaging = acquisitions.filter(({ flags }) => !(flags & NOT_IMAGE_MASK))
  const spaces = [...Map.groupBy(imaging, ({ encoding }) => encoding).values()]
  const image = spaces.sort((a, b) => b.length - a.length).at(0) ?? []
  const stated = parseHeader(xml, image.at(0)?.encoding ?? 0)
  const hasPoints = (image.at(0)?.trajectory.length ?? 0) > 0
  const header: Header = {
    ...stated.facts,
    path: pathOf(stated.trajectory, hasPoints && image[0].dimensions >= 2),
    epi: stated.trajectory === 'epi' ? { sampling: stated.ramps(image.at(0)?.samples) } : undefined,
    poses: new Map(image.toReversed().map((record) => [record.slice, poseOf(record, stated)])),
    navigatorDirectionOf: (r) => poseOf(acquisitions[r], stated).directions[0],
    breathing: pieces && [
      async (tickS) => breathingOf(name, await pieces(), stated.facts.tickS, tickS),
    ],
  }
  const raw: RawScan = {
    name,
    path,
    format: 'ismrmrd',
    header,
    records: recordsOf(name, acquisitions, stated),
    samples: acquisitions.every(({ data }) => data.offset !== undefined)
      ? { kind: 'file', source }
      : {
          kind: 'decoded',
          read: (r, coil) => {
            const { data, samples } = acquisitions[r]
            return data.part(2 * samples * coil, 2 * samples)
          },
        },
    trajectory: hasPoints
      ? { kind: 'stored', pointsOf: (r) => acquisitions[r].trajectory }
      : undefined,
    shortfall,
    notes: [],
  }
  return assembleScan(raw, files, options)
}

/** Undefined for dummies, feedback and the like. An orbital or spiral navigator is no projection. */
function kindOf({ flags, dimensions }: Acquisition): number | undefined {
  const has = (bit: number): boolean => (flags & flagMask(bit)) !== 0
  if (has(FLAG.noise)) return KIND.noise
  if (has(FLAG.phaseCorrection)) return KIND.phaseCorrection
  if (has(FLAG.navigator)) return dimensions < 2 ? KIND.navigator : undefined
  if (flags & NOT_IMAGE_MASK) return undefined
  if (has(FLAG.calibrationAndImage)) return KIND.both
  return has(FLAG.calibration) ? KIND.calibration : KIND.image
}

function pathOf(trajectory: string, hasPoints: boolean): Header['path'] {
  if (trajectory === 'radial') return 'radial'
  if (trajectory === 'goldenangle') return 'golden-angle'
  const straight = hasPoints ? ['cartesian', 'epi'] : ['cartesian', 'epi', '', 'other']
  return straight.includes(trajectory) ? 'cartesian' : 'curved'
}

/** An inverse DFT of a Siemens scanner's samples runs against its readout and its phase encoding. */
function poseOf({ pose: [centreMm, x, y, z] }: Acquisition, { isSiemens }: XmlHeader): SlicePose {
  return { centreMm, directions: isSiemens ? [scale3(x, -1), scale3(y, -1), z] : [x, y, z] }
}

function recordsOf(
  name: string,
  acquisitions: Acquisition[],
  { isSiemens, parameters }: XmlHeader,
): RawScan['records'] {
  const list = new RecordList(name)
  const numbersShots = parameters.has(SHOT_PARAMETER)
  let shot = 2 ** 16
  for (const record of acquisitions) {
    const { flags, userCentres, segment } = record
    // The counter has 16 bits, and a scan may have more shots.
    shot += ((segment - shot) << 16) >> 16
    list.add({
      ...record,
      kind: kindOf(record),
      echo: record.contrast,
      frame: frameOf(record.repetition, record.phase, record.set),
      space: record.encoding,
      // Many writers leave a centre at 0.
      centreSample: record.centre || undefined,
      centreLine: (isSiemens && userCentres[0]) || undefined,
      centrePartition: (isSiemens && userCentres[1]) || undefined,
      reversed: Number((flags & flagMask(FLAG.reversed)) !== 0),
      offset: record.data.offset,
      dwellS: record.dwellUs / 1e6,
      shot: numbersShots ? shot : undefined,
    })
  }
  return list.finish()
}
