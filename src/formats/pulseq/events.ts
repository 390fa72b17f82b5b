// Gradients, RF pulses and ADC windows, in seconds from the start of their block.
import { damaged } from '../damaged.ts'
import { byVersion, fieldsOf, timesOf } from './fields.ts'
import { pulseOf, type Pulse } from './pulses.ts'
import type { SeqFile } from './seq-file.ts'

/** Points that are joined by straight lines. */
export interface Gradient {
  timesS: ArrayLike<number>
  hzPerM: ArrayLike<number>
  /** The integral up to each point, in 1/m. */
  areas: Float64Array
  endS: number
}

export interface Window {
  samples: number
  dwellS: number
  delayS: number
  endS: number
}

interface Events {
  gradient(id: number): Gradient
  pulse(id: number): Pulse
  window(id: number): Window
}

export function eventsOf(file: SeqFile): Events {
  const remembered = <Event>(
    make: (file: SeqFile, id: number) => Event,
  ): ((id: number) => Event) => {
    const events = new Map<number, Event>()
    return (id) => {
      const event = events.get(id) ?? make(file, id)
      events.set(id, event)
      return event
    }
  }
  return {
    gradient: remembered(gradientOf),
    pulse: remembered(pulseOf),
    window: remembered(windowOf),
  }
}

function joined(timesS: ArrayLike<number>, hzPerM: ArrayLike<number>): Gradient {
  const areas = new Float64Array(timesS.length)
  for (let i = 1; i < areas.length; i++)
    areas[i] = areas[i - 1] + ((timesS[i] - timesS[i - 1]) * (hzPerM[i] + hzPerM[i - 1])) / 2
  return { timesS, hzPerM, areas, endS: timesS[timesS.length - 1] }
}

function gradientOf(file: SeqFile, id: number): Gradient {
  if (id === 0) return joined([0], [0])
  if (file.row('TRAP', id)) {
    const [top, rise, flat, fall, delay] = fieldsOf(file, 'TRAP', id, [0, 1, 2, 3, 4])
    const timesS = [0, rise, rise + flat, rise + flat + fall].map((us) => (delay + us) / 1e6)
    return joined(timesS, [0, top, top, 0])
  }
  const columns = byVersion(file, [0, 1, -1, 2, -1, -1], [0, 1, 2, 3, -1, -1], [0, 3, 4, 5, 1, 2])
  const [top, shapeId, timeShape, delayUs, first, last] = fieldsOf(file, 'GRADIENTS', id, columns)
  const [rasterS = 1e-5] = file.definition('GradientRasterTime')
  const values = file.shape(shapeId).map((value) => top * value)
  const delayS = delayUs / 1e6
  const timesS = timesOf(file, timeShape, values.length, rasterS).map((time) => delayS + time)
  if (timeShape > 0) return joined(timesS, values)
  // The waveform goes on for half a step at either end. Before 1.5 its values there are not stored.
  const end = values.length - 1
  const ends = file.minor < 5 ? [values[0], values[end]] : [first, last]
  return joined([delayS, ...timesS, timesS[end] + rasterS / 2], [ends[0], ...values, ends[1]])
}

function windowOf(file: SeqFile, id: number): Window {
  const [samples, dwellNs, delayUs] = fieldsOf(file, 'ADC', id, [0, 1, 2])
  if (!(Number.isInteger(samples) && samples > 0 && dwellNs > 0))
    throw damaged(file.name, `event ${id} of [ADC] has no samples`)
  const [dwellS, delayS] = [dwellNs / 1e9, delayUs / 1e6]
  return { samples, dwellS, delayS, endS: delayS + samples * dwellS }
}

/** The gradient's strength at a time, and its integral from the start of the block. */
export function gradientAt(
  { timesS, hzPerM, areas, endS }: Gradient,
  timeS: number,
): { hzPerM: number; area: number } {
  if (timeS <= timesS[0]) return { hzPerM: 0, area: 0 }
  if (timeS >= endS) return { hzPerM: 0, area: areas[areas.length - 1] }
  let [low, high] = [0, areas.length - 1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (timesS[middle] <= timeS) low = middle
    else high = middle
  }
  const sinceS = timeS - timesS[low]
  const now = hzPerM[low] + ((hzPerM[high] - hzPerM[low]) * sinceS) / (timesS[high] - timesS[low])
  return { hzPerM: now, area: areas[low] + (sinceS * (hzPerM[low] + now)) / 2 }
}
