// Plays a sequence, and notes for each ADC window where it lies in k-space and in time.
import { add3, scale3 } from '../../scan/geometry.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Vec3 } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'
import { eventsOf, gradientAt, type Gradient, type Window } from './events.ts'
import { wordsOf, type SeqFile } from './seq-file.ts'

export interface Excitation {
  number: number
  timeS: number
  /** Of the slice, along the gradient that selects it. */
  offsetMm: Vec3
}

export interface PlayedReadout {
  samples: number
  dwellS: number
  /** Of its first sample. */
  timeS: number
  /** Undefined for noise, which is taken before any pulse. */
  excitation?: Excitation
  /** LIN, SLC, REP and the like. */
  labels: Readonly<Record<string, number | undefined>>
  /** The position of a sample, in 1/m. */
  kAt(sample: number): Vec3
}

const LONGEST_EXTENSION_LIST = 256

/** k is the integral of the gradient. An excitation sets it to 0, and a refocusing pulse negates it. */
export function play(file: SeqFile): PlayedReadout[] {
  if ([...file.extensions.values()].includes('ROTATIONS'))
    throw new InputError(
      `${file.name} rotates its blocks by an extension, which Stillscan does not read.`,
      'Write it again with the rotations applied to the gradients.',
    )
  const events = eventsOf(file)
  const [rasterS = 1e-5] = file.definition('BlockDurationRaster')
  const readouts: PlayedReadout[] = []
  let [k, timeS]: [Vec3, number] = [[0, 0, 0], 0]
  let excitation: Excitation | undefined
  let labels: PlayedReadout['labels'] = {}
  for (const line of file.lines('BLOCKS')) {
    const fields = wordsOf(line).map(Number)
    const [id, duration, rf, gx, gy, gz, adc, extension = 0] = fields
    if (fields.length < 7 || !fields.every((field) => field >= 0 && field < Infinity))
      throw damaged(file.name, `block ${id} is incomplete`)
    const gradients = [gx, gy, gz].map(events.gradient)
    const pulse = rf > 0 ? events.pulse(rf) : undefined
    const window = adc > 0 ? events.window(adc) : undefined
    labels = relabelled(file, extension, labels)
    const sample = (taken: Window): number =>
      readouts.push(readoutOf(taken, gradients, k, { timeS, excitation, labels }))
    const isSampledFirst = window && pulse && window.delayS < pulse.centreS
    if (isSampledFirst) sample(window)
    if (pulse && pulse.use !== 'other') {
      // From here on, k is what it would have been at the start of the block.
      const before = areasAt(gradients, pulse.centreS)
      k = add3(scale3(add3(k, before), pulse.use === 'refocusing' ? -1 : 0), before, -1)
    }
    if (pulse?.use === 'excitation') {
      const [x, y, z] = gradients.map((gradient) => gradientAt(gradient, pulse.centreS).hzPerM)
      excitation = {
        number: (excitation?.number ?? -1) + 1,
        timeS: timeS + pulse.centreS,
        offsetMm: scale3(
          [x, y, z],
          (1000 * pulse.frequencyHz) / (x * x + y * y + z * z || Infinity),
        ),
      }
    }
    if (window && !isSampledFirst) sample(window)
    k = add3(k, areasAt(gradients, Infinity))
    // Before 1.4 a block lasts as long as its longest event, and names a delay in place of its duration.
    timeS +=
      file.minor >= 4
        ? duration * rasterS
        : Math.max(
            (file.row('DELAYS', duration)?.numbers[0] ?? 0) / 1e6,
            ...[...gradients, pulse, window].map((event) => event?.endS ?? 0),
          )
  }
  if (!Number.isFinite(timeS + k[0] + k[1] + k[2]))
    throw damaged(file.name, 'its gradients or durations are not finite')
  return readouts
}

function areasAt([x, y, z]: Gradient[], timeS: number): Vec3 {
  return [gradientAt(x, timeS).area, gradientAt(y, timeS).area, gradientAt(z, timeS).area]
}

function readoutOf(
  { samples, dwellS, delayS }: Window,
  gradients: Gradient[],
  k: Vec3,
  { timeS, excitation, labels }: Pick<PlayedReadout, 'timeS' | 'excitation' | 'labels'>,
): PlayedReadout {
  return {
    samples,
    dwellS,
    timeS: timeS + delayS + dwellS / 2,
    excitation,
    labels,
    kAt: (sample) => add3(k, areasAt(gradients, delayS + (sample + 0.5) * dwellS)),
  }
}

/** A block's extensions are a linked list. Labels are set first, and then increased. */
function relabelled(
  file: SeqFile,
  first: number,
  labels: PlayedReadout['labels'],
): PlayedReadout['labels'] {
  const changes: { kind: string; label: string; value: number }[] = []
  for (let id = first, steps = 0; id > 0; steps++) {
    const [type, reference, next] = file.row('EXTENSIONS', id)?.numbers ?? []
    if (!(next >= 0) || steps > LONGEST_EXTENSION_LIST)
      throw damaged(file.name, `extension ${id} is missing or leads in a circle`)
    const kind = file.extensions.get(type) ?? ''
    const row = kind.startsWith('LABEL') ? file.row(kind, reference) : undefined
    if (row) changes.push({ kind, label: row.words[1], value: row.numbers[0] })
    id = next
  }
  if (changes.length === 0) return labels
  const changed = { ...labels }
  for (const { kind, label, value } of changes) if (kind === 'LABELSET') changed[label] = value
  for (const { kind, label, value } of changes)
    if (kind === 'LABELINC') changed[label] = (changed[label] ?? 0) + value
  return changed
}
