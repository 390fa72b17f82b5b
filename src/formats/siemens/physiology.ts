// The breathing signal in the packets of the scanner's physiological unit.
import { extent, median, range } from '../../numerics/statistics.ts'
import { readBytes, viewOf, type ByteSource } from '../../scan/files.ts'
import type { Breathing } from '../core/header.ts'
import { TICK_S, type Packet } from './blocks.ts'

/** One signal of one packet. Times are in ticks. */
interface Piece {
  type: number
  start: number
  step: number
  values: number[]
}

/** A packet's size, name and a spare word. */
const PREAMBLE = 60
const TENTHS_OF_MS_PER_TICK = TICK_S / 1e-4
const MICROSECONDS_PER_TICK = TICK_S / 1e-6
/** So many packets, from all over the scan, tell whether a sensor was worn. */
const PROBES = 32
/** A clock that is further from the readouts' has another origin. */
const FURTHEST_TICKS = 10 / TICK_S

/** For each sensor that is not flat, the means to read it whole. */
export function breathingSignals(
  source: ByteSource,
  packets: readonly Packet[],
  softwareVersion: string,
): (() => Breathing)[] {
  const xa = Number(/XA(\d+)/.exec(softwareVersion)?.[1] ?? 0)
  const piecesOf = ({ offset, length }: Packet): Piece[] => {
    const name = String.fromCharCode(...readBytes(source, offset + 4, 8))
    if (length < PREAMBLE + 16 || !name.startsWith('PMU') || name === 'PMULearn') return []
    const view = viewOf(readBytes(source, offset + PREAMBLE, length - PREAMBLE))
    return xa >= 61 ? floatPieces(view) : integerPieces(view, xa > 0)
  }
  const stride = Math.ceil(packets.length / PROBES) | 1
  const probed = packets.filter((_, i) => i % stride === 0).flatMap(piecesOf)
  return [...Map.groupBy(probed, ({ type }) => type)].flatMap(([type, pieces]) => {
    const [low, high] = extent(pieces.flatMap(({ values }) => values))
    if (!(high > low)) return []
    return () => {
      const own = packets.flatMap((packet) =>
        piecesOf(packet).flatMap((piece) => (piece.type === type ? { ...piece, packet } : [])),
      )
      return joined(own)
    }
  })
}

function joined(pieces: (Piece & { packet: Packet })[]): Breathing {
  // A packet is written just after its last sample.
  const lags = pieces.map(
    ({ packet, start, step, values }) => packet.ticks - start - step * values.length,
  )
  const usualLag = median(lags)
  const signal = { ticks: [] as number[], values: [] as number[] }
  pieces.forEach(({ start, step, values }, i) => {
    const lag = Math.abs(lags[i] - usualLag) > FURTHEST_TICKS ? lags[i] : usualLag
    const first = start + (Math.abs(lag) > FURTHEST_TICKS ? lag : 0)
    values.forEach((value, n) => {
      const time = first + n * step
      if (!Number.isFinite(value) || time <= (signal.ticks.at(-1) ?? -Infinity)) return
      signal.ticks.push(time)
      signal.values.push(value)
    })
  })
  return signal
}

/** Before XA a value has 16 bits, and a trigger follows it. */
function integerPieces(view: DataView, isXa: boolean): Piece[] {
  const [breathing, end] = isXa ? [5, 0xffffffff] : [0x01060000, 0x01ff0000]
  const duration = view.getUint32(12, true) % (isXa ? 2 ** 24 : Infinity)
  for (let at = 16; at + 8 <= view.byteLength;) {
    const [type, period] = [view.getUint32(at, true), view.getUint32(at + 4, true)]
    const count = Math.floor(duration / period)
    const first = at + 8
    at = first + 4 * count
    if (type === end || !(at <= view.byteLength)) break
    if (type !== breathing) continue
    const values = range(count).map((n) =>
      isXa ? view.getUint32(first + 4 * n, true) : view.getUint16(first + 4 * n, true),
    )
    return [{ type, start: view.getUint32(4, true), step: period / TENTHS_OF_MS_PER_TICK, values }]
  }
  return []
}

/** From XA61 on, with up to three breathing sensors. */
function floatPieces(view: DataView): Piece[] {
  const pieces: Piece[] = []
  for (let at = 40; at + 40 <= view.byteLength;) {
    const [type, padding] = [view.getUint8(at), view.getUint8(at + 1)]
    const [size, count] = [view.getUint16(at + 2, true), view.getUint16(at + 6, true)]
    const [periodUs, delayUs] = [view.getUint32(at + 8, true), view.getUint32(at + 12, true)]
    const first = at + 40
    at = first + size * count + padding
    if (first + size * count > view.byteLength) break
    if (type < 6 || type > 8 || size !== 4) continue
    pieces.push({
      type,
      start: (Number(view.getBigUint64(8, true)) + delayUs) / MICROSECONDS_PER_TICK,
      step: periodUs / MICROSECONDS_PER_TICK,
      values: range(count).map((n) => view.getFloat32(first + 4 * n, true)),
    })
  }
  return pieces
}
