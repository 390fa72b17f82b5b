// Which measurement of a file is read, and the noise that an earlier one holds for it.
import type { ByteSource } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, type Note } from '../../scan/notes.ts'
import { change, type Remedy } from '../../scan/remedy.ts'
import { channelIds, FLAG, type Block } from './blocks.ts'
import { readHeader, type Measurement } from './container.ts'
import { walkBlocks } from './walk.ts'

/** An adjustment scan starts with its noise, so the rest of it is not walked. */
const NOISE_WITHIN_BLOCKS = 1024

/** The last, unless `asked` is the number (from 1) or the protocol name of another. */
export function chooseMeasurement(
  { name }: ByteSource,
  all: Measurement[],
  asked: string | undefined,
  notes: Note[],
): Measurement {
  const listed = all.map(({ protocolName }, i) => `${i + 1} ${protocolName}`.trim())
  const others = (chosen: number): Remedy[] =>
    listed.flatMap((title, i) =>
      i === chosen ? [] : change(`Open ${title}`, { data: `${i + 1}` }),
    )
  const index = all.findLastIndex(
    ({ protocolName }, i) => asked === undefined || asked === `${i + 1}` || asked === protocolName,
  )
  if (index < 0)
    throw new InputError(
      `${name} has no measurement "${asked}". It holds: ${listed.join(', ')}.`,
      'Give one of those numbers or names with --data.',
      others(index),
    )
  if (all.length > 1)
    notes.push(
      note(
        'measurement-chosen',
        `${name} holds ${all.length} measurements (${listed.join(', ')}), and number ${index + 1} is read. --data chooses another.`,
        { values: { measurements: all.length, chosen: index + 1 }, remedies: others(index) },
      ),
    )
  return all[index]
}

/** From the latest earlier measurement that has noise of the same channels as the block `like`. */
export function earlierNoise(
  source: ByteSource,
  all: Measurement[],
  chosen: Measurement,
  like: Block,
): Block[] {
  const wanted = channelIds(source, chosen, like).join()
  for (const earlier of all.slice(0, all.indexOf(chosen)).reverse()) {
    try {
      const { firstBlock } = readHeader(source, earlier)
      const noise = walkBlocks(source, earlier, firstBlock, NOISE_WITHIN_BLOCKS).blocks.filter(
        (block) => block.flags & FLAG.noise && block.channels === like.channels,
      )
      if (noise.length > 0 && channelIds(source, earlier, noise[0]).join() === wanted) return noise
    } catch (error) {
      // The scan itself does not need that measurement.
      if (!(error instanceof InputError)) throw error
    }
  }
  return []
}
