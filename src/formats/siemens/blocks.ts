// A block is one readout of all channels.
import { readBytes, viewOf, type ByteSource } from '../../scan/files.ts'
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

/** In bytes: the header before all channels and that before each, and where the fields are. */
export const LAYOUTS = {
  vb: { shared: 0, own: 128, length: 128, flags: 20, pose: 96, channelId: 124 },
  vd: { shared: 192, own: 32, length: 192, flags: 40, pose: 100, channelId: 24 },
}

export function blockOf(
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
