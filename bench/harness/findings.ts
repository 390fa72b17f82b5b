import { byteSize } from '../../src/scan/notes.ts'
import type { Cost } from './measure.ts'

export interface Target {
  atMost?: number
  atLeast?: number
}

/** One line of a benchmark's report. Without a target it only informs. */
export interface Finding extends Target {
  what: string
  value: number
  /** The figures behind the value. */
  detail?: string
}

export function timeRatio(what: string, ours: Cost, peer: Cost, target: Target = {}): Finding {
  return {
    what: `${what}, time`,
    value: ours.seconds / peer.seconds,
    detail: `${ours.seconds.toPrecision(3)} s / ${peer.seconds.toPrecision(3)} s`,
    ...target,
  }
}

export function memoryRatio(what: string, ours: Cost, peer: Cost, target: Target = {}): Finding {
  return {
    what: `${what}, peak memory`,
    value: ours.peakBytes / peer.peakBytes,
    detail: `${byteSize(ours.peakBytes)} / ${byteSize(peer.peakBytes)}`,
    ...target,
  }
}

export function isMet({ value, atMost = Infinity, atLeast = -Infinity }: Finding): boolean {
  return value <= atMost && value >= atLeast
}

export function formatFinding(finding: Finding): string {
  const { what, value, atMost, atLeast, detail = '' } = finding
  const bounds = [
    atLeast === undefined ? '' : `≥ ${atLeast} `,
    atMost === undefined ? '' : `≤ ${atMost} `,
  ].join('')
  const verdict = bounds === '' ? '' : bounds + (isMet(finding) ? 'met' : 'MISSED')
  const figure = value.toPrecision(3).padStart(9)
  return `  ${what.padEnd(52)} ${figure}  ${verdict.padEnd(15)} ${detail}`.trimEnd()
}
