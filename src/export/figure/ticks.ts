import { range } from '../../numerics/statistics.ts'

export interface Tick {
  value: number
  label: string
}

/** Round values between the ends, about `count` of them and never fewer than two. */
export function linearTicks(low: number, high: number, count: number): Tick[] {
  if (!(high > low && Number.isFinite(high - low))) return [{ value: low, label: numberLabel(low) }]
  const rough = (high - low) / Math.max(1, count)
  const decade = 10 ** Math.floor(Math.log10(rough))
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough * 0.99) ?? 10)
  const first = Math.ceil(low / step - 1e-9)
  const values = range(Math.floor(high / step + 1e-9) - first + 1).map((i) => (first + i) * step)
  if (values.length < 2) return linearTicks(low, high, count + 1)
  const isPlain = step >= 1e-3 && Math.max(-low, high) < 1e6
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9))
  return values.map((value) => ({
    value,
    label: isPlain ? withMinus((value + 0).toFixed(decimals)) : powerLabel(value),
  }))
}

/** Powers of ten, with 2 and 5 between them on a short axis. */
export function logTicks(low: number, high: number, count: number): Tick[] {
  const decades = Math.log10(high / low)
  if (decades < 1) return linearTicks(low, high, count)
  const every = Math.ceil(decades / Math.max(2, count))
  const first = Math.floor(Math.log10(low))
  return range(Math.ceil(decades) + 2)
    .map((i) => first + i)
    .filter((power) => power % every === 0)
    .flatMap((power) => (decades < 2.2 ? [1, 2, 5] : [1]).map((factor) => factor * 10 ** power))
    .filter((value) => value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9))
    .map((value) => ({
      value,
      label: low < 5e-4 || high > 2e5 ? powerLabel(value) : numberLabel(value),
    }))
}

/** The largest of 1, 2 and 5 times a power of ten that does not exceed `limit`. */
export function roundBelow(limit: number): number {
  const decade = 10 ** Math.floor(Math.log10(limit))
  return Number((decade * ([5, 2].find((factor) => factor * decade <= limit) ?? 1)).toPrecision(1))
}

export function numberLabel(value: number): string {
  return withMinus(String(Number(value.toPrecision(6))))
}

/** 2×10⁻⁵ */
function powerLabel(value: number): string {
  if (value === 0) return '0'
  const [digits, power] = Number(value.toPrecision(9)).toExponential().split('e')
  const raised = String(Number(power)).replace(/./g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻')
  return withMinus(`${digits === '1' ? '' : `${digits}×`}10${raised}`)
}

function withMinus(label: string): string {
  return label.replace(/^-/, '−')
}
