// The timeline's rows: which there are, what is drawn in each, and over what range.
import type { PoseSeries } from '../../src/export/pose-series.ts'
import { extent } from '../../src/numerics/statistics.ts'
import type { Setup } from '../../src/protocol/answers.ts'
import type { Curve } from '../components/use-chart.ts'

export interface Lane {
  id: 'trace' | 'signal' | 'state' | 'weight' | 'rotation' | 'shift' | 'shots' | 'radius'
  label: string
  unit: string
  /** Its share of the height. */
  weight: number
  range: [number, number]
  curves: Curve[]
  /** Read out at the playhead, and drawn by other means than a curve. */
  readout?: ArrayLike<number>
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

/** With more shots than this, a scan gets their lane only once something is known of them. */
const FEW_SHOTS = 128
/** A curve this much smaller than its neighbours would be a flat line. */
const UNSEEN_SHARE = 0.01

export function lanesOf(
  { correction, scan }: Setup,
  poses: PoseSeries,
  x: Float64Array,
  dropsShots: boolean,
): Lane[] {
  const { displacementMm, motion, method, mask, residuals, signal, gating } = correction
  const lanes: Lane[] = []
  // A signal that comes from the trace would only repeat it, unless it is cut into states.
  if (signal && (gating || !displacementMm))
    lanes.push(
      lane({ id: 'signal', label: 'Breathing', unit: '', weight: 4 }, [
        { label: 'breathing', colour: 'trace', x, y: signal },
      ]),
    )
  if (gating)
    lanes.push(
      lane({ id: 'state', label: 'State', unit: '', weight: 1.5 }, [
        { label: 'state', colour: 'accent', x, y: gating.stateOf, isStepped: true },
      ]),
    )
  if (displacementMm && !gating) {
    const { restMm = 0, thresholdMm = 0 } = mask ?? {}
    const curves: Curve[] = [{ label: 'trace', colour: 'trace', x, y: displacementMm }]
    const label = correction.alignment ? 'Trace' : 'Found'
    lanes.push(
      lane(
        { id: 'trace', label, unit: correction.alignment ? 'mm' : poses.unit, weight: 3 },
        curves,
        [restMm - thresholdMm, restMm + thresholdMm],
      ),
    )
  }
  const hasPoses = method === 'poses' || method === 'rigid'
  const hasShots =
    dropsShots ||
    !!residuals ||
    hasPoses ||
    (scan.shotStarts.length <= FEW_SHOTS && !displacementMm && !signal)
  const isStepped = hasShots && scan.shotStarts.length <= FEW_SHOTS
  if (!(hasShots || signal) || method === 'mask' || motion.weights.some((weight) => weight !== 1))
    lanes.push(
      lane(
        { id: 'weight', label: 'λ(t)', unit: '', weight: 1.2 },
        [{ label: 'λ', colour: 'accent', x, y: motion.weights, isStepped }],
        [0, 1],
      ),
    )
  const byAxis = (columns: Float64Array[]): Curve[] => {
    const reaches = columns.map((y) => Math.max(...extent(y).map(Math.abs)))
    return AXES.map(([label, colour], axis) => ({
      label,
      colour,
      x,
      y: columns[axis],
      isStepped,
    })).filter((_, axis) => reaches[axis] > UNSEEN_SHARE * Math.max(...reaches))
  }
  const [turns, shifts] = [byAxis(poses.turnsDeg), byAxis(poses.shifts)]
  const weight = displacementMm && shifts.length < 3 ? 1.4 : 3
  if (turns.length > 0) {
    const isInPlane = turns.length === 1 && turns[0].label === 'z'
    const curves: Curve[] = isInPlane ? [{ ...turns[0], colour: 'violet' }] : turns
    lanes.push(lane({ id: 'rotation', label: 'Rotation', unit: '°', weight }, curves))
  }
  if (shifts.length > 0)
    lanes.push(lane({ id: 'shift', label: 'Shift', unit: poses.unit, weight }, shifts))
  if (hasShots) {
    const head = {
      id: 'shots',
      label: 'Shots',
      unit: residuals ? 'residual' : '',
      weight: residuals ? 2 : 1.5,
    } as const
    lanes.push({ ...head, curves: [], range: [0, 1], readout: residuals })
  }
  lanes.push(
    lane(
      { id: 'radius', label: '|k|', unit: '/px', weight: 1.2 },
      [{ label: '|k|', colour: 'muted', x, y: scan.radii }],
      [0],
    ),
  )
  return lanes
}
