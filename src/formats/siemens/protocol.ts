// A measurement of one of the scanner's ordinary sequences, whose header and counters tell the truth.
import { range } from '../../numerics/statistics.ts'
import { scale3 } from '../../scan/geometry.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, type Note } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import type { Epi, Header, SlicePose } from '../core/header.ts'
import type { RawScan } from '../core/raw-scan.ts'
import type { RecordLabels } from '../core/records.ts'
import type { ReadOptions } from '../read-options.ts'
import type { Block } from './blocks.ts'
import type { HeaderText } from './header-text.ts'
import { countedLabels, isReversed } from './labels.ts'
import { gradientAxes, inSpatialOrder } from './poses.ts'
import { isVolume, sliceSetting, spaceOf } from './space.ts'

export interface Measured {
  name: string
  text: HeaderText
  blocks: Block[]
  /** Those of them that make the image. Never empty. */
  image: Block[]
  notes: Note[]
}

export interface Labelled extends Pick<RawScan, 'header' | 'trajectory'> {
  /** A block without a `kind` is left out. */
  labelsOf(block: Block, index: number): Partial<RecordLabels>
}

const PATHS: Record<number, string | undefined> = { 4: 'a spiral', 8: 'a BLADE' }
const RADIAL = 2
const REFERENCE_MODES: Record<number, Header['calibration']> = {
  2: 'integrated',
  4: 'separate',
  8: 'separate',
}
const MOST_ECHOES = 128

export function labelledByProtocol(measured: Measured, options: ReadOptions): Labelled {
  const { name, text, image, notes } = measured
  refuseOtherKinds(measured, options)
  const space = spaceOf(text, image)
  const { numbers, poses } = inSpatialOrder(posesOf(image, -1))
  const epi = epiOf(text, image)
  const path = text.setting('sKSpace.ucTrajectory')
  const dwellS = text.setting('sRXSPEC.alDwellTime[0]') / 1e9
  const encodedFovMm = sliceSetting(text, 'dReadoutFOV') * (space.axes[0].oversampling ?? 1)
  if (isVolume(image))
    notes.push(
      note(
        'slab-direction-unchecked',
        `${name} is a 3D scan. The direction in which its slab runs in the patient follows the convention of the other two axes, and has not been checked against a scanner's picture.`,
      ),
    )
  const echoTimesS = range(MOST_ECHOES).map(
    (echo) => text.setting(`alTE[${echo}]`) / 1e6 || undefined,
  )
  return {
    header: {
      spaces: [space],
      path: path === RADIAL ? 'radial' : PATHS[path] ? 'curved' : 'cartesian',
      epi,
      calibration: REFERENCE_MODES[text.setting('sPat.ucRefScanMode')],
      poses,
      repetitionS: text.setting('alTR[0]') / 1e6 || undefined,
      echoTimesS,
      trainLength: Math.max(1, text.setting('sFastImaging.lTurboFactor')),
    },
    labelsOf: (block) =>
      Object.assign(countedLabels(block), {
        slice: numbers.get(block.slice) ?? numbers.size + block.slice,
        dwellS: dwellS || NaN,
        offCentre: epi?.sampling && encodedFovMm > 0 ? block.readoutOffsetMm / encodedFovMm : 0,
      }),
  }
}

/**
 * A sample is Σ object·exp(+2πi·k·r) along the scanner's axes, so with `sign` −1 the axes of an inverse
 * DFT run against them.
 */
export function posesOf(image: Block[], sign: 1 | -1): Map<number, SlicePose> {
  const signs = [sign, sign, isVolume(image) ? sign : 1]
  const firsts = new Map(image.toReversed().map(({ slice, pose }) => [slice, pose]))
  return new Map(
    Array.from(firsts, ([slice, pose]) => {
      const [x, y, z] = gradientAxes(pose).map((axis, i) => scale3(axis, signs[i]))
      return [slice, { centreMm: pose.centreMm, directions: [x, y, z] }]
    }),
  )
}

function refuseOtherKinds({ name, text, blocks, image }: Measured, { traj }: ReadOptions): void {
  const points = text.setting('sSpecPara.lVectorSize')
  const [{ samples }] = image
  const isSpectrum =
    (points > 0 && samples >= points && samples > 2 * text.setting('sKSpace.lBaseResolution')) ||
    /(^|[\\_%])(svs|csi|fid)(_|$)/i.test(text.settingText('tSequenceFileName'))
  if (isSpectrum)
    throw new InputError(
      `${name} is a spectroscopy measurement, and holds no image.`,
      'Open it with a program for spectra, such as Osprey or FSL-MRS.',
    )
  if (
    text.setting('sSliceAcceleration.lMultiBandFactor') > 1 ||
    blocks.some(({ isMultibandReference }) => isMultibandReference)
  )
    throw new InputError(
      `${name} excites several slices at once (multiband), and Stillscan cannot separate them.`,
      'Separate the slices with another program, and open their k-space as an array or as ISMRMRD.',
    )
  const path = PATHS[text.setting('sKSpace.ucTrajectory')]
  if (path && traj === undefined)
    throw new InputError(
      `${name} is ${path} scan, and a Siemens file does not hold its trajectory.`,
      'Give it with --traj FILE.',
      ask('traj'),
    )
}

/** Lines of one echo alternate. In a bipolar gradient echo, only the echoes do. */
export function alternates(image: Block[]): boolean {
  const own = image.filter(({ echo }) => echo === image[0].echo)
  return own.some((block) => isReversed(block) !== isReversed(own[0]))
}

function epiOf(text: HeaderText, image: Block[]): Epi | undefined {
  if (!alternates(image)) return undefined
  const mode = text.parameter('alRegridMode')
  const [rampUp, flatTop, rampDown, delay] = ['Rampup', 'Flattop', 'Rampdown', 'DelaySamples'].map(
    (part) => text.parameter(`alRegrid${part}Time`),
  )
  const duration = text.parameter('aflRegridADCDuration')
  if (mode < 2) return {}
  return { sampling: { rampUp, flatTop, rampDown, delay, duration, isSine: mode === 4 } }
}
