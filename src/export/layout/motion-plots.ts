import type { Correction } from '../../motion/correction.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Axis, LineSeries, PlotPanel } from '../figure/figure.ts'

/** With no more shots than this, each gets a marker. */
const FEW_SHOTS = 80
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

/** What the object did: its shifts, and its rotation if it turned. */
export function posePlot(scan: Scan, correction: Correction): PlotPanel {
  const { rotationsRad, shiftsPx } = correction.motion
  const profiles = firstEchoes(scan)
  const isFew = profiles.length <= FEW_SHOTS
  const { axis, x } = isFew
    ? { axis: { label: 'Shot' }, x: [...profiles.keys()] }
    : timeAxis(correction, profiles)
  const line = (label: string, colour: number, value: (profile: number) => number): LineSeries => ({
    kind: 'line',
    markers: isFew,
    label,
    colour,
    x,
    y: Array.from(profiles, value),
  })
  const changes = ({ y }: LineSeries): boolean => Array.from(y).some((value) => value !== 0)
  const shifts = ['x', 'y', 'z'].map((name, n) =>
    line(`Shift along ${name}`, [0, 2, 3][n], (p) => shiftsPx[3 * p + n]),
  )
  const turn = line('Rotation', 1, (p) => (rotationsRad[p] * 180) / Math.PI)
  return {
    kind: 'plot',
    aspect: WIDE_AND_LOW,
    x: axis,
    y: { label: 'Shift (px)' },
    rightY: changes(turn) ? { label: 'Rotation (°)' } : undefined,
    series: [
      ...(shifts.some(changes) ? shifts.filter(changes) : [{ ...shifts[0], label: undefined }]),
      ...(changes(turn) ? [{ ...turn, onRight: true, dashed: true }] : []),
    ],
  }
}
