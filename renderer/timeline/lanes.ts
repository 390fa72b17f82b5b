// The timeline's rows: which there are, what is drawn in each, and over what range.
import type { PoseSeries } from '../../src/export/pose-series.ts'
import type { Correction } from '../../src/motion/correction.ts'
import { extent } from '../../src/numerics/statistics.ts'
import type { Curve } from '../components/use-chart.ts'

export interface Lane {
  id: 'trace' | 'weight' | 'rotation' | 'shift' | 'radius'
  label: string
  unit: string
  /** Its share of the height. */
  weight: number
  range: [number, number]
  curves: Curve[]
}

/** Where the chart has put things, in CSS pixels. */
export interface Plotted {
  left: number
  width: number
  bottom: number
  lanes: Partial<Record<Lane['id'], { top: number; height: number; range: [number, number] }>>
}

const AXES = [
  ['x', 'trace'],
  ['y', 'amber'],
  ['z', 'accent'],
] as const

function lane(head: Omit<Lane, 'range' | 'curves'>, curves: Curve[], include: number[] = []): Lane {
  const [low, high] = extent([...curves.flatMap(({ y }) => extent(y)), ...include])
  const margin = 0.16 * (high - low || 1)
  return { ...head, curves, range: [low - margin, high + margin] }
}

export function lanesOf(
  correction: Correction,
  poses: PoseSeries,
  x: Float64Array,
  radii: Float32Array,
): Lane[] {
  const { displacementMm, motion, method, mask } = correction
  const lanes: Lane[] = []
  if (displacementMm) {
    const { restMm = 0, thresholdMm = 0 } = mask ?? {}
    const curves: Curve[] = [{ label: 'trace', colour: 'trace', x, y: displacementMm }]
    lanes.push(
      lane({ id: 'trace', label: 'Trace', unit: 'mm', weight: 3 }, curves, [
        restMm - thresholdMm,
        restMm + thresholdMm,
      ]),
    )
  }
  const isTabled = method === 'poses'
  if (!isTabled || motion.weights.some((weight) => weight !== 1))
    lanes.push(
      lane(
        { id: 'weight', label: 'λ(t)', unit: '', weight: 1.2 },
        [{ label: 'λ', colour: 'accent', x, y: motion.weights }],
        [0, 1],
      ),
    )
  const byAxis = (columns: Float64Array[]): Curve[] =>
    AXES.map(([label, colour], axis) => ({ label, colour, x, y: columns[axis] }))
  const weight = isTabled ? 3.5 : method === 'rigid' ? 2 : 1.4
  const turns: Curve[] = isTabled
    ? byAxis(poses.turnsDeg)
    : [{ label: 'θ', colour: 'violet', x, y: poses.turnsDeg[2] }]
  if (isTabled || method === 'rigid')
    lanes.push(lane({ id: 'rotation', label: 'Rotation', unit: '°', weight }, turns))
  const shifts = byAxis(poses.shifts).filter(({ y }) => isTabled || extent(y).some(Boolean))
  if (shifts.length > 0)
    lanes.push(lane({ id: 'shift', label: 'Shift', unit: poses.unit, weight }, shifts))
  lanes.push(
    lane(
      { id: 'radius', label: '|k|', unit: '/px', weight: 1.2 },
      [{ label: '|k|', colour: 'muted', x, y: radii }],
      [0],
    ),
  )
  return lanes
}
