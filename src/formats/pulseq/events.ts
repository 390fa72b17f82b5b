// Gradients, RF pulses and ADC windows, in seconds from the start of their block.
import { extent } from '../../numerics/statistics.ts'
import { damaged } from '../damaged.ts'
import type { SeqFile } from './seq-file.ts'

/** Points that are joined by straight lines. */
export interface Gradient {
  timesS: ArrayLike<number>
  hzPerM: ArrayLike<number>
  /** The integral up to each point, in 1/m. */
  areas: Float64Array
  endS: number
}

interface Pulse {
  use: 'excitation' | 'refocusing' | 'other'
  centreS: number
  frequencyHz: number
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

/** Where the file does not state a pulse's use, a larger flip angle refocuses. */
const LARGEST_EXCITATION_DEG = 90.01
const USES: Record<string, Pulse['use'] | undefined> = {
  e: 'excitation',
  r: 'refocusing',
  i: 'other',
  s: 'other',
  p: 'other',
  o: 'other',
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

/** The row's numbers in the given columns. A column of -1 is one that this version lacks. */
function fieldsOf(file: SeqFile, section: string, id: number, columns: number[]): number[] {
  const numbers = file.row(section, id)?.numbers ?? []
  const fields = columns.map((column) => (column < 0 ? 0 : numbers[column]))
  if (fields.every(Number.isFinite)) return fields
  throw damaged(file.name, `event ${id} of [${section}] is missing or incomplete`)
}

function byVersion(file: SeqFile, early: number[], fourth: number[], fifth: number[]): number[] {
  return file.minor < 4 ? early : file.minor === 4 ? fourth : fifth
}

/** Time shape 0 puts the samples amid the raster's steps, and -1 puts one every half step. */
function timesOf(file: SeqFile, timeShape: number, count: number, rasterS: number): Float64Array {
  const steps =
    timeShape > 0
      ? file.shape(timeShape)
      : new Float64Array(count).map((_, i) => (timeShape < 0 ? (i + 1) / 2 : i + 0.5))
  if (steps.length !== count) throw damaged(file.name, `shape ${timeShape} has the wrong length`)
  return steps.map((step) => step * rasterS)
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

function pulseOf(file: SeqFile, id: number): Pulse {
  const columns = byVersion(
    file,
    [0, 1, 2, -1, 3, 4, -1],
    [0, 1, 2, 3, 4, 5, -1],
    [0, 1, 2, 3, 5, 8, 4],
  )
  const [topHz, sizeId, phaseId, timeShape, delayUs, frequencyHz, centreUs] = fieldsOf(
    file,
    'RF',
    id,
    columns,
  )
  const { turnsPerHz, peakS, lengthS } = envelopeOf(file, sizeId, phaseId, timeShape)
  const flipDeg = 360 * Math.abs(topHz) * turnsPerHz
  const stated = file.minor < 5 ? undefined : USES[file.row('RF', id)?.words[10] ?? '']
  return {
    use: stated ?? (flipDeg <= LARGEST_EXCITATION_DEG ? 'excitation' : 'refocusing'),
    centreS: delayUs / 1e6 + (file.minor < 5 ? peakS : centreUs / 1e6),
    frequencyHz,
    endS: delayUs / 1e6 + lengthS,
  }
}

function envelopeOf(
  file: SeqFile,
  sizeId: number,
  phaseId: number,
  timeShape: number,
): { turnsPerHz: number; peakS: number; lengthS: number } {
  const [rasterS = 1e-6] = file.definition('RadiofrequencyRasterTime')
  const sizes = file.shape(sizeId)
  const turns = phaseId > 0 ? file.shape(phaseId) : []
  const timesS = timesOf(file, timeShape, sizes.length, rasterS)
  const last = sizes.length - 1
  let [re, im] = [0, 0]
  sizes.forEach((size, i) => {
    const widthS =
      timeShape > 0 ? (timesS[Math.min(last, i + 1)] - timesS[Math.max(0, i - 1)]) / 2 : rasterS
    re += widthS * size * Math.cos(2 * Math.PI * (turns[i] ?? 0))
    im += widthS * size * Math.sin(2 * Math.PI * (turns[i] ?? 0))
  })
  const peak = 0.99999 * Math.max(...extent(sizes).map(Math.abs))
  const isPeak = (size: number): boolean => Math.abs(size) >= peak
  return {
    turnsPerHz: Math.hypot(re, im),
    peakS: (timesS[sizes.findIndex(isPeak)] + timesS[sizes.findLastIndex(isPeak)]) / 2,
    lengthS: timesS[last] + (timeShape > 0 ? 0 : rasterS / 2),
  }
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
