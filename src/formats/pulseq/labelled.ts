// Labels the blocks of a Siemens measurement by the Pulseq sequence that it played.
import { range } from '../../numerics/statistics.ts'
import type { ByteSource, Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { frameOf, KIND, type RecordLabels } from '../core/records.ts'
import { numberLabels } from '../labels.ts'
import { FLAG, type Block } from '../siemens/blocks.ts'
import { storedLabels } from '../siemens/labels.ts'
import { inSpatialOrder } from '../siemens/poses.ts'
import type { Labelled, Measured } from '../siemens/protocol.ts'
import { sliceSetting } from '../siemens/space.ts'
import { echoesOf, echoTimeS, repetitionTimeS, SURPLUS } from './echoes.ts'
import { directionOf, encodingOf } from './encoding.ts'
import { findSequence, type Wish } from './find.ts'
import { slicePoses, type Taken } from './placement.ts'
import type { PlayedReadout } from './play.ts'
import type { SeqFile } from './seq-file.ts'
import { labelledByCounters } from './without-sequence.ts'

/** Early sequences state their field of view in mm. */
const LARGEST_FOV_M = 2

export function labelledByPulseq(
  measured: Measured,
  source: ByteSource,
  files: Files,
  wish: Wish,
): Labelled {
  const played = findSequence(measured, source, files, wish)
  if (!played) return labelledByCounters(measured, wish.traj !== undefined)
  const { name, blocks } = measured
  const taken = blocks.flatMap((block, i) => {
    const readout = played.readouts[i]
    return readout && !isNoise(block, readout) && !readout.labels.NAV ? { block, readout } : []
  })
  if (taken.length === 0)
    throw new InputError(
      `${played.file.name} takes only noise and navigators, so ${name} holds no image.`,
      'Open the file of the scan itself.',
    )
  const readouts = taken.map(({ readout }) => readout)
  const encoding = encodingOf(name, readouts, fovOf(played.file, measured))
  const echoes = readouts.some(({ labels }) => labels.ECO)
    ? readouts.map(({ labels }) => labels.ECO ?? 0)
    : echoesOf(
        readouts,
        encoding.places.map(({ path }) => path),
      )
  const slices = slicesOf(taken, encoding.axes[2], encoding.isVolume)
  const { numbers, poses } = inSpatialOrder(slicePoses(measured, taken, slices, encoding))
  const unencoded = encoding.header.epi ? KIND.phaseCorrection : KIND.navigator
  const indices = new Map(taken.map(({ block }, i) => [block, i]))
  const sliceOfExcitation = new Map(readouts.map(({ excitation }, i) => [excitation, slices[i]]))
  const echoTimesS: number[] = []
  for (const [echo, own] of Map.groupBy(readouts, (_, i) => echoes[i]))
    if (echo >= 0 && echo < readouts.length) echoTimesS[echo] = echoTimeS(own)
  return {
    header: {
      ...encoding.header,
      poses,
      echoTimesS,
      repetitionS: repetitionTimeS(readouts.filter((_, i) => slices[i] === slices[0])),
    },
    trajectory: encoding.trajectory,
    labelsOf(block, index): Partial<RecordLabels> {
      const readout = played.readouts[index]
      if (!readout || isNoise(block, readout))
        return { ...storedLabels(block), kind: KIND.noise, dwellS: readout?.dwellS }
      const { labels, excitation, dwellS } = readout
      const i = indices.get(block)
      const isLine = i !== undefined && echoes[i] !== SURPLUS
      return {
        ...storedLabels(block),
        ...(isLine ? encoding.places[i].labels : directionOf(readout, encoding.axes[0])),
        kind: !isLine
          ? unencoded
          : !labels.REF
            ? KIND.image
            : labels.IMA
              ? KIND.both
              : KIND.calibration,
        slice: numbers.get(slices[i ?? -1] ?? sliceOfExcitation.get(excitation)),
        echo: isLine ? echoes[i] : 0,
        frame: frameOf(labels.REP ?? block.repetition, labels.PHS, labels.SET),
        average: labels.AVG,
        excitation: excitation?.number,
        dwellS,
      }
    },
  }
}

function isNoise({ flags }: Block, { excitation, labels }: PlayedReadout): boolean {
  return !excitation || Boolean(labels.NOISE) || (flags & FLAG.noise) !== 0
}

/** The sequence's own, and where it states none the protocol's. */
function fovOf(file: SeqFile, { name, text }: Measured): Vec3 {
  const stated = file.definition('FOV')
  const unit = stated[0] > LARGEST_FOV_M ? 1000 : 1
  const [x, y, z] = ['dReadoutFOV', 'dPhaseFOV', 'dThickness'].map((key, axis) =>
    stated[axis] > 0 ? stated[axis] / unit : sliceSetting(text, key) / 1000,
  )
  if ([x, y, z].every((side) => side > 0 && side < Infinity)) return [x, y, z]
  throw new InputError(
    `Neither ${file.name} nor ${name} states a field of view.`,
    'Add a line such as "FOV 0.256 0.256 0.003" to its [DEFINITIONS].',
  )
}

/** By their label, or else by the frequency of their excitation, to 0.01 mm along the gradient `axis`. */
function slicesOf(taken: Taken[], axis: number, isVolume: boolean): number[] {
  const isLabelled = taken.some(({ readout }) => readout.labels.SLC)
  if (isVolume && !isLabelled) return range(taken.length).fill(0)
  const slices = new Int32Array(taken.length)
  numberLabels(
    taken,
    ({ readout: { labels, excitation } }) =>
      isLabelled ? (labels.SLC ?? 0) : Math.round(100 * (excitation?.offsetMm[axis] ?? 0)),
    slices,
  )
  return [...slices]
}
