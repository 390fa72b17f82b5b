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
  cpu?: string
}

function wallTime({ seconds, slowestSeconds }: Cost): string {
  const [fastest, slowest] = [seconds.toPrecision(3), slowestSeconds.toPrecision(3)]
  return fastest === slowest ? `${fastest} s` : `${fastest}–${slowest} s`
}

/** The ratio of the fastest runs' wall times. */
export function timeRatio(what: string, ours: Cost, peer: Cost, target: Target = {}): Finding {
  return {
    what: `${what}, time`,
    value: ours.seconds / peer.seconds,
    detail: `${wallTime(ours)} / ${wallTime(peer)}`,
    cpu: `${ours.cpuSeconds.toFixed(2)} s / ${peer.cpuSeconds.toFixed(2)} s`,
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

const COLUMNS = Object.entries({
  Benchmark: 15,
  Finding: 56,
  Value: 8,
  Target: 14,
  Measured: 33,
  'CPU time': 17,
})

function row(cells: string[]): string {
  return `| ${COLUMNS.map(([, width], n) => cells[n].padEnd(width)).join(' | ')} |`
}

/** The report is a Markdown table, as docs/speed.md holds it. */
export const TABLE_HEAD = [
  row(COLUMNS.map(([title]) => title)),
  row(COLUMNS.map(([, width]) => '-'.repeat(width))),
].join('\n')

export function formatFinding(benchmark: string, finding: Finding): string {
  const { what, value, atMost, atLeast, detail = '', cpu = '' } = finding
  const target = [
    ...(atLeast === undefined ? [] : [`≥ ${atLeast}`]),
    ...(atMost === undefined ? [] : [`≤ ${atMost}`]),
    ...(isMet(finding) ? [] : ['**missed**']),
  ]
  return row([benchmark, what, value.toPrecision(3), target.join(' '), detail, cpu])
}
