import { extent } from '../../numerics/statistics.ts'
import { byVersion, fieldsOf, timesOf } from './fields.ts'
import type { SeqFile } from './seq-file.ts'

export interface Pulse {
  use: 'excitation' | 'refocusing' | 'other'
  centreS: number
  frequencyHz: number
  endS: number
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

export function pulseOf(file: SeqFile, id: number): Pulse {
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
