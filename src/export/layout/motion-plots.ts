import type { Correction } from '../../motion/correction.ts'
import type { Scan, Vec3 } from '../../scan/scan.ts'
import type { Axis, LineSeries, PlotPanel } from '../figure/figure.ts'
import { shownPoses } from '../pose-series.ts'

/** With no more shots than this, each gets a marker. */
const FEW_SHOTS = 80
const AXIS_COLOURS = [0, 2, 3]
const WIDE_AND_LOW = 0.2

/** Time where the scan has a clock, else the profile's number. */
export function timeAxis(
  { timesS }: Correction,
  profiles: Uint32Array,
): { axis: Axis; x: number[] } {
  return {
    axis: { label: timesS ? 'Time (s)' : 'Profile' },
    x: Array.from(profiles, (profile) => timesS?.[profile] ?? profile),
  }
}

function firstEchoes({ profiles }: Scan): Uint32Array {
  return Uint32Array.from(profiles.echo.keys()).filter((profile) => profiles.echo[profile] === 0)
}

/** The trace with λ(t), or λ(t) alone where there is no trace. */
export function tracePlot(scan: Scan, correction: Correction): PlotPanel {
  const { displacementMm, motion, mask } = correction
  const profiles = firstEchoes(scan)
  const { axis, x } = timeAxis(correction, profiles)
  const weightAxis = { label: 'λ(t)', range: [-0.06, 1.06] } as const
  const weights: LineSeries = {
    kind: 'line',
    colour: 1,
    x,
    y: Array.from(profiles, (p) => motion.weights[p]),
  }
  const common = {
    kind: 'plot',
    aspect: WIDE_AND_LOW,
    x: axis,
    bands: mask?.intervals.map(([from, to]) => ({ from, to })),
  } as const
  if (!displacementMm) return { ...common, y: weightAxis, series: [weights] }
  return {
    ...common,
    y: { label: 'Position (mm)' },
    rightY: weightAxis,
    series: [
      { kind: 'line', label: 'Trace', x, y: Array.from(profiles, (p) => displacementMm[p]) },
      { ...weights, label: 'λ(t)', onRight: true, dashed: true },
    ],
  }
}

/** What the object did: each of its three shifts and three turns that is not zero throughout. */
export function posePlot(scan: Scan, correction: Correction, matrix: Vec3): PlotPanel {
  const { turnsDeg, shifts: along, unit } = shownPoses(correction, matrix, scan.fovMm)
  const profiles = firstEchoes(scan)
  const isFew = profiles.length <= FEW_SHOTS && correction.method !== 'poses'
  const { axis, x } = isFew
    ? { axis: { label: 'Shot' }, x: [...profiles.keys()] }
    : timeAxis(correction, profiles)
  const line = (label: string, colour: number, values: Float64Array): LineSeries => ({
    kind: 'line',
    markers: isFew,
    label,
    colour,
    x,
    y: Array.from(profiles, (p) => values[p]),
  })
  const changes = ({ y }: LineSeries): boolean => Array.from(y).some((value) => value !== 0)
  const shifts = ['x', 'y', 'z'].map((name, n) => line(`Shift ${name}`, AXIS_COLOURS[n], along[n]))
  const about = ['x', 'y', 'z'].map((name, n) => line(`Turn ${name}`, AXIS_COLOURS[n], turnsDeg[n]))
  const isInPlane = !about.slice(0, 2).some(changes)
  const turns = (isInPlane ? [line('Rotation', 1, turnsDeg[2])] : about).filter(changes)
  return {
    kind: 'plot',
    aspect: WIDE_AND_LOW,
    x: axis,
    y: { label: `Shift (${unit})` },
    rightY: turns.length > 0 ? { label: 'Rotation (°)' } : undefined,
    series: [
      ...(shifts.some(changes) ? shifts.filter(changes) : [{ ...shifts[0], label: undefined }]),
      ...turns.map((turn) => ({ ...turn, onRight: true, dashed: true })),
    ],
  }
}
