// Finds the .seq that a measurement played, and pairs its ADC windows with the blocks.
import { sum } from '../../numerics/statistics.ts'
import {
  extensionOf,
  partnersOf,
  readBytes,
  type ByteSource,
  type Files,
} from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted, note, rounded, warning } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import { FLAG, TICK_S, type Block } from '../siemens/blocks.ts'
import type { Measured } from '../siemens/protocol.ts'
import { play, type PlayedReadout } from './play.ts'
import { readSeqFile, type SeqFile } from './seq-file.ts'

interface Played {
  file: SeqFile
  /** One for each block. The scanner's own noise scan has none. */
  readouts: (PlayedReadout | undefined)[]
}

export interface Wish {
  /** The user's --traj. */
  traj?: string
  /** True where the measurement stops early. */
  isPartial: boolean
}

/** A VB scanner's clock runs 0.4% ahead of the sequence. */
const CLOCK_SLACK = { share: 0.01, s: 4 * TICK_S }

/** The one that the user names, or with the measurement's hash, or with its name, or the only one there. */
export function findSequence(
  measured: Measured,
  { path }: ByteSource,
  files: Files,
  { traj, isPartial }: Wish,
): Played | undefined {
  const { name, text, blocks, notes } = measured
  if (traj !== undefined && extensionOf(traj) !== '.seq') return undefined
  const hash = /^[\da-f]{32}$/.exec(text.parameterText('tSequenceVariant'))?.[0]
  const isSigned = (seq: string): boolean => hash !== undefined && hashOf(files.open(seq)) === hash
  const beside = files.siblings(path).filter((other) => extensionOf(other) === '.seq')
  const namesakes = partnersOf(files, path, ['.seq'])
  const meant = traj ?? [...namesakes, ...beside].find(isSigned) ?? namesakes.at(0)
  const seq = meant ?? (beside.length === 1 ? beside[0] : undefined)
  if (seq === undefined) return undefined
  const file = readSeqFile(files.open(seq))
  const windows = play(file)
  const readouts = paired(blocks, windows, isPartial)
  if (!readouts && meant === undefined) return undefined
  if (!readouts) {
    const sizes = (list: { samples: number }[]): string =>
      `${counted(list.length, 'readout')} with ${counted(sum(list.map(({ samples }) => samples)), 'sample')}`
    throw new InputError(
      `${file.name} is not the sequence of ${name}: it plays ${sizes(windows)}, and the measurement holds ${sizes(blocks)}.`,
      'Put the .seq that the scanner played beside it, or name that with --traj.',
      ask('traj'),
    )
  }
  const lagS = largestLagS(blocks, readouts)
  if (isSigned(seq))
    notes.push(
      note('pulseq-sequence', `${file.name} gives the trajectory and the labels of ${name}.`),
    )
  else if (lagS === undefined && meant !== undefined)
    notes.push(
      note(
        'pulseq-sequence',
        `${file.name} gives the trajectory and the labels of ${name}. The scanner did not record its hash, but the readouts and their times agree.`,
      ),
    )
  else
    notes.push(
      warning(
        'pulseq-sequence-doubtful',
        `${file.name} is used for ${name}, but may be another sequence: the scanner did not record its hash, and ${lagS === undefined ? 'it has another name' : `their times differ by ${rounded(lagS)} s`}. Name the right one with --traj.`,
        { remedies: ask('traj') },
      ),
    )
  return { file, readouts }
}

function hashOf(source: ByteSource): string | undefined {
  const tail = readBytes(source, Math.max(0, source.size - 256))
  return /^Hash\s+(\w+)/m.exec(String.fromCharCode(...tail))?.[1]
}

/** In order. The scanner splits a very long window over several blocks. */
function paired(
  blocks: Block[],
  windows: PlayedReadout[],
  isPartial: boolean,
): Played['readouts'] | undefined {
  const attempt = (skips: (block: Block) => boolean): Played['readouts'] | undefined => {
    const readouts: Played['readouts'] = []
    let [index, used] = [0, 0]
    for (const block of blocks) {
      if (skips(block)) {
        readouts.push(undefined)
        continue
      }
      const [window, first] = [windows.at(index), used]
      used += block.samples
      if (!window || used > window.samples) return undefined
      const { timeS, dwellS, kAt } = window
      const part = { samples: block.samples, timeS: timeS + first * dwellS }
      readouts.push({ ...window, ...part, kAt: first > 0 ? (n) => kAt(first + n) : kAt })
      if (used === window.samples) [index, used] = [index + 1, 0]
    }
    return isPartial || index === windows.length ? readouts : undefined
  }
  return attempt(() => false) ?? attempt(({ flags }) => (flags & FLAG.noise) !== 0)
}

/** Undefined where the time stamps follow the sequence. */
function largestLagS(blocks: Block[], readouts: Played['readouts']): number | undefined {
  const pairs = readouts.flatMap((readout, i) =>
    readout ? { playedS: readout.timeS, stampedS: blocks[i].ticks * TICK_S } : [],
  )
  let largestS = 0
  for (const { playedS, stampedS } of pairs) {
    const sinceS = playedS - pairs[0].playedS
    const lagS = Math.abs(stampedS - pairs[0].stampedS - sinceS)
    if (lagS > CLOCK_SLACK.s + CLOCK_SLACK.share * sinceS) largestS = Math.max(largestS, lagS)
  }
  return largestS || undefined
}
