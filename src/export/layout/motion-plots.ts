import type { Correction } from '../../motion/correction.ts'
import type { Scan, Vec3 } from '../../scan/scan.ts'
import type { Axis, LineSeries, PlotPanel, PointSeries } from '../figure/figure.ts'
import { shownPoses } from '../pose-series.ts'

/** With no more shots than this, each gets a marker. */
const FEW_SHOTS = 80
const AXIS_COLOURS = [0, 2, 3]
const MOST_NAMED_STATES = 6
const PALE = '#b0b0b0'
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

/** The trace with λ(t); else the breathing that was found; else λ(t) alone. A gate shows its states. */
export function tracePlot(scan: Scan, correction: Correction): PlotPanel {
  const { displacementMm, motion, mask, signal } = correction
  if (signal && !displacementMm) return signalPlot(scan, correction, signal)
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

/** Of the middle slice, as each may have a signal of its own. */
function signalPlot(scan: Scan, correction: Correction, signal: Float64Array): PlotPanel {
  const profiles = firstEchoes(scan).filter((p) => scan.profiles.slice[p] === scan.slices >> 1)
  const { axis, x } = timeAxis(correction, profiles)
  const y = Array.from(profiles, (p) => signal[p])
  const { gating } = correction
  const isNamed = (gating?.levels.length ?? 0) <= MOST_NAMED_STATES
  const states = gating?.levels.map((_, state): PointSeries => ({
    kind: 'points',
    label: isNamed ? stateName(state) : undefined,
    colour: state,
    radiusPt: 1,
    x,
    y: y.map((value, n) => (gating.stateOf[profiles[n]] === state ? value : NaN)),
  }))
  return {
    kind: 'plot',
    aspect: WIDE_AND_LOW,
    x: axis,
    y: { label: 'Breathing' },
    series: [{ kind: 'line', colour: states ? PALE : 0, x, y }, ...(states ?? [])],
  }
}

export function stateName(state: number): string {
  return state === 0 ? 'Rest' : `State ${state}`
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
