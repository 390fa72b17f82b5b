// Walks the blocks of a measurement. A block is one readout of all channels; its samples stay in the file.
import { readBytes, viewOf, type ByteSource } from '../../scan/files.ts'
import { byteSize, grouped } from '../../scan/notes.ts'
import type { Vec3 } from '../../scan/scan.ts'
import type { Measurement } from './container.ts'

export const TICK_S = 0.0025

/** Bits of the lower word. */
export const FLAG = {
  end: 1 << 0,
  feedback: (1 << 1) | (1 << 2),
  packet: 1 << 5,
  gainCorrection: 1 << 10,
  stabilisation: (1 << 14) | (1 << 15),
  phaseCorrection: 1 << 21,
  reference: 1 << 22,
  referenceAndImage: 1 << 23,
  reversed: 1 << 24,
  noise: 1 << 25,
}
/** Bits 38 and 39. */
const MULTIBAND_REFERENCE = (1 << 6) | (1 << 7)

export interface Pose {
  centreMm: Vec3
  quaternion: [w: number, x: number, y: number, z: number]
}

export interface Block {
  /** Of the first channel's samples, and from there to the next channel's. */
  offset: number
  channelStep: number
  samples: number
  channels: number
  /** Since the midnight before the measurement began. */
  ticks: number
  flags: number
  isMultibandReference: boolean
  line: number
  average: number
  slice: number
  partition: number
  echo: number
  phase: number
  repetition: number
  set: number
  segment: number
  discardBefore: number
  discardAfter: number
  centreSample: number
  centreLine: number
  centrePartition: number
  readoutOffsetMm: number
  /** Blocks in one place share this object. */
  pose: Pose
}

/** Something other than samples, such as physiology. */
export interface Packet {
  offset: number
  length: number
  ticks: number
}

interface Walk {
  blocks: Block[]
  packets: Packet[]
  /** Why the walk ended before the end mark, as a sentence. */
  shortfall?: string
}

/** In bytes: the header before all channels and that before each, and where the fields are. */
const LAYOUTS = {
  vb: { shared: 0, own: 128, length: 128, flags: 20, pose: 96, channelId: 124 },
  vd: { shared: 192, own: 32, length: 192, flags: 40, pose: 100, channelId: 24 },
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

function blockOf(
  view: DataView,
  at: number,
  fields: (typeof LAYOUTS)['vb'],
  poses: Map<string, Pose>,
): Block {
  const word = (index: number): number => view.getUint16(fields.flags + 8 + 2 * index, true)
  const place = (index: number): number => view.getFloat32(fields.pose + 4 * index, true)
  const key = String.fromCharCode(...new Uint16Array(view.buffer, fields.pose, 14))
  const pose = poses.get(key) ?? {
    centreMm: [place(0), place(1), place(2)],
    quaternion: [place(3), place(4), place(5), place(6)],
  }
  poses.set(key, pose)
  return {
    offset: at + fields.shared + fields.own,
    channelStep: fields.own + 8 * word(0),
    samples: word(0),
    channels: word(1),
    ticks: view.getUint32(12, true),
    flags: view.getInt32(fields.flags, true),
    isMultibandReference: (view.getUint32(fields.flags + 4, true) & MULTIBAND_REFERENCE) !== 0,
    line: word(2),
    average: word(3),
    slice: word(4),
    partition: word(5),
    echo: word(6),
    phase: word(7),
    repetition: word(8),
    set: word(9),
    segment: word(10),
    discardBefore: word(16),
    discardAfter: word(17),
    centreSample: word(18),
    readoutOffsetMm: view.getFloat32(fields.flags + 48, true),
    centreLine: word(24),
    centrePartition: word(25),
    pose,
  }
}

export function channelIds(source: ByteSource, { layout }: Measurement, block: Block): number[] {
  const { own, channelId } = LAYOUTS[layout]
  return Array.from({ length: block.channels }, (_, channel) =>
    viewOf(
      readBytes(source, block.offset + channel * block.channelStep - own + channelId, 2),
    ).getUint16(0, true),
  )
}
