// The three files of a .lab/.raw/.sin export, and the state of its receiver at each label.
import { range } from '../../numerics/statistics.ts'
import {
  extensionOf,
  fileName,
  partnersOf,
  readBytes,
  withoutExtension,
  type ByteSource,
  type Files,
} from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkMatrix } from '../../scan/limits.ts'
import type { Receiver, ReceiverChannel } from '../../scan/receiver.ts'
import { decodeNumbers } from '../arrays/numbers.ts'
import { damaged } from '../damaged.ts'
import { refuseKnownOthers } from '../other-files.ts'
import { CONTROL, parseLabels, type Label, type Labels } from './lab-labels.ts'
import { parseSin, type SinText } from './sin-text.ts'

export interface LabExport extends Labels {
  name: string
  sin: SinText
  raw: ByteSource
  coils: number
}

/** `path` is any of the three, and `role` says which, since the content decides and not the name. */
export function openLabExport(path: string, role: string, files: Files): LabExport {
  const [lab, raw, sinFile] = ['.lab', '.raw', '.sin'].map((extension) => {
    const found = extension === role ? path : partnersOf(files, path, [extension]).at(0)
    if (!found) {
      throw new InputError(
        `${withoutExtension(fileName(path))}${extension} is missing. A Philips ${extensionOf(path)} is one of three files: .lab, .raw and .sin.`,
        'Copy all three from the scanner into one folder.',
      )
    }
    refuseKnownOthers(files.open(found))
    return files.open(found)
  })
  const sin = parseSin(sinFile)
  const [coils] = sin.need('nr_measured_channels', 1)
  if (!Number.isInteger(coils) || coils < 1) throw damaged(sin.name, `it names ${coils} channels`)
  checkMatrix(sin.name, [coils])
  return { ...parseLabels(lab, coils), name: lab.name, sin, raw, coils }
}

/** Only a label's own payload is ever read: what follows the last one may name the patient. */
export function payloadFloats({ raw }: LabExport, { offset, storedBytes }: Label): number[] {
  return Array.from(decodeNumbers(readBytes(raw, offset, storedBytes), 'f4', true))
}

function receiverChannels(source: LabExport): ReceiverChannel[] {
  const { sin, labels, coils } = source
  const measured = sin.array('measured_channels', 1)
  const hasGains = (sin.numbers('enable_pda')?.[0] ?? 0) !== 0
  const tables = labels.filter(({ tableChannel }) => tableChannel !== undefined)
  return range(coils).map((coil) => {
    const channel = measured.at(coil) ?? coil
    const label = tables.find(({ tableChannel }) => tableChannel === channel)
    const table = label ? payloadFloats(source, label) : []
    return {
      gains: hasGains ? sin.array('pda_ampl_factors', channel + 1) : [],
      nonLinearity: table.slice(0, table.length - (table.length % 3)),
    }
  })
}

export function holdsWholeSamples({ samples, storedBytes }: Label): boolean {
  return Number.isInteger(samples) && samples > 0 && samples <= 4 * storedBytes + 2 ** 14
}

/** With `reverses` false, samples that were taken backwards stay so. */
export function receiverOf(
  source: LabExport,
  labels: readonly Label[],
  reverses: boolean,
): Receiver {
  const odd = labels.find((label) => label.control === CONTROL.image && !holdsWholeSamples(label))
  if (odd)
    throw damaged(
      source.name,
      `a label in sample format ${odd.format} does not hold whole samples of ${source.coils} channels`,
    )
  const fearBandwidth = source.sin.numbers('relative_fear_bandwidth')?.[0] ?? 0
  const randomRad = ({ isPacked, randomPhase }: Label): number =>
    2 * Math.PI * (isPacked ? ((randomPhase << 16) >> 16) / 65534 : randomPhase / 65535)
  return {
    channels: receiverChannels(source),
    packedBytes: Uint32Array.from(labels, ({ isPacked, storedBytes }) =>
      isPacked ? storedBytes : 0,
    ),
    normalisation: Float32Array.from(labels, ({ normalisation }) => normalisation),
    gainIndex: Uint8Array.from(labels, ({ gainIndex }) => gainIndex),
    phaseRad: Float64Array.from(
      labels,
      (label) => -randomRad(label) - (label.quarterTurns * Math.PI) / 2,
    ),
    phaseStepRad: Float64Array.from(labels, (label) =>
      label.isPacked ? -randomRad(label) * fearBandwidth : 0,
    ),
    reversed: Uint8Array.from(labels, ({ reversed }) => Number(reverses && reversed)),
    isLinear: Uint8Array.from(labels, ({ control }) => Number(control === CONTROL.noise)),
  }
}
