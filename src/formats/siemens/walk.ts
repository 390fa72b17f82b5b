// Walks the blocks of a measurement. Their samples stay in the file.
import { viewOf, type ByteSource } from '../../scan/files.ts'
import { byteSize, grouped } from '../../scan/notes.ts'
import { blockOf, FLAG, LAYOUTS, TICK_S, type Block, type Packet, type Pose } from './blocks.ts'
import type { Measurement } from './container.ts'

interface Walk {
  blocks: Block[]
  packets: Packet[]
  /** Why the walk ended before the end mark, as a sentence. */
  shortfall?: string
}

const LENGTH_BITS = 2 ** 25 - 1
const MOST_CHANNELS = 1024
const TICKS_PER_DAY = 86400 / TICK_S

export function walkBlocks(
  source: ByteSource,
  { layout, end }: Measurement,
  firstBlock: number,
  mostBlocks = Infinity,
): Walk {
  const fields = LAYOUTS[layout]
  const head = new Uint8Array(fields.length)
  const view = viewOf(head)
  const poses = new Map<string, Pose>()
  const walk: Walk = { blocks: [], packets: [] }
  const cutShort = (): Walk => ({
    ...walk,
    shortfall:
      end !== undefined && end > source.size
        ? `${source.name} is ${byteSize(source.size)}, but its table describes ${byteSize(end)}.`
        : `${source.name} ends before its measurement does.`,
  })
  for (let at = firstBlock; at !== end && walk.blocks.length < mostBlocks;) {
    const left = source.size - at
    if (left < fields.flags + 4) return cutShort()
    source.readInto(left < head.length ? head.subarray(0, left) : head, at)
    const flags = view.getUint32(fields.flags, true)
    if (flags & FLAG.end) break
    if (left < head.length) return cutShort()
    const block = blockOf(view, at, fields, poses)
    if (block.ticks < (walk.blocks.at(0)?.ticks ?? 0) - TICKS_PER_DAY / 2)
      block.ticks += TICKS_PER_DAY
    const isPacket = (flags & FLAG.packet) !== 0
    const length = isPacket
      ? view.getUint32(0, true) & LENGTH_BITS
      : fields.shared + block.channels * block.channelStep
    const isSound = isPacket
      ? length >= head.length
      : block.samples > 0 && block.channels > 0 && block.channels <= MOST_CHANNELS
    if (!isSound)
      return { ...walk, shortfall: `${source.name} has no readout at its byte ${grouped(at)}.` }
    if (length > left) return cutShort()
    if (isPacket)
      walk.packets.push({
        offset: at + head.length,
        length: length - head.length,
        ticks: block.ticks,
      })
    else walk.blocks.push(block)
    at += length
  }
  return walk
}
