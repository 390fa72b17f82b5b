// A Cartesian acquisition as evenly spaced samples in rising kx: reversed, regridded and free of EPI's ghost.
import type { ComplexArray } from '../../numerics/complex.ts'
import type { Span } from '../../numerics/fft/line-plan.ts'
import { clamp, range } from '../../numerics/statistics.ts'
import { note, warning } from '../../scan/notes.ts'
import { reverseSamples } from '../../scan/receiver.ts'
import { ColumnFilter } from '../epi/column-filter.ts'
import { ghostCorrection, type GhostCorrection } from '../epi/ghost.ts'
import { regridder } from '../epi/regrid.ts'
import { coilOf, type Acquisition } from './acquisitions.ts'
import { FLAG, flagMask } from './flags.ts'
import type { Header } from './header.ts'
import type { Imaging } from './labelled.ts'

export interface Readouts {
  spanOf(acquisition: Acquisition): Span
  read(acquisition: Acquisition, coil: number): ComplexArray
}

export function isReversed({ flags }: Acquisition): boolean {
  return (flags & flagMask(FLAG.reversed)) !== 0
}

function inRisingOrder(acquisition: Acquisition, coil: number): ComplexArray {
  if (!isReversed(acquisition)) return coilOf(acquisition, coil)
  const values = coilOf(acquisition, coil).slice()
  reverseSamples(values)
  return values
}

export const AS_STORED: Readouts = {
  // Many writers leave the centre at 0.
  spanOf: ({ samples, centre, discardBefore, discardAfter }) => ({
    first: discardBefore - (centre || samples >> 1),
    count: samples - discardBefore - discardAfter,
  }),
  read: (acquisition, coil) =>
    inRisingOrder(acquisition, coil).subarray(
      2 * acquisition.discardBefore,
      2 * (acquisition.samples - acquisition.discardAfter),
    ),
}

export function readoutsOf(imaging: Imaging): Readouts {
  const { header, acquisitions, base } = imaging
  const [{ samples }] = acquisitions
  if (header.trajectory !== 'epi' || acquisitions.some((other) => other.samples !== samples))
    return AS_STORED
  const count = header.encoded.matrix[0] || samples
  const positions = rampPositions(header, samples, count)
  if (!positions) return withoutGhost(imaging, AS_STORED)
  const grid = { first: 0 - (count >> 1), count }
  const regrid = regridder(base.name, positions, grid)
  return withoutGhost(imaging, {
    spanOf: () => grid,
    read(acquisition, coil) {
      const row = new Float32Array(2 * count)
      regrid(inRisingOrder(acquisition, coil), row)
      return row
    },
  })
}

/** The area under a trapezoid at each sample, where the header describes one. Times are in µs. */
function rampPositions(
  { parameters }: Header,
  samples: number,
  count: number,
): number[] | undefined {
  const [ramp = 0, flat = 0, dwell = 0] = ['rampUpTime', 'flatTopTime', 'dwellTime'].map((name) =>
    parameters.get(name),
  )
  const delay = ramp + (flat - dwell * samples) / 2
  if (!(ramp > 0 && flat >= 0 && dwell > 0 && delay < ramp)) return undefined
  const area = (time: number): number =>
    (clamp(time, 0, ramp) ** 2 - clamp(time - ramp - flat, 0, ramp) ** 2) / (2 * ramp) +
    clamp(time - ramp, 0, flat + ramp)
  const [start, middle, end] = [0, 0.5, 1].map((share) => area(delay + share * samples * dwell))
  return range(samples).map(
    (n) => (count * (area(delay + (n + 0.5) * dwell) - middle)) / (end - start),
  )
}

/** Each line is corrected by the last train of phase-correction echoes that its slice had. */
function withoutGhost({ all, acquisitions, base }: Imaging, even: Readouts): Readouts {
  const [first] = acquisitions
  const span = even.spanOf(first)
  if (span.count < 1 || !acquisitions.some(isReversed)) return even
  const filter = new ColumnFilter(span, span.count)
  const fits = (record: Acquisition): boolean =>
    record.coils === first.coils &&
    record.samples === first.samples &&
    even.spanOf(record).count === span.count
  const corrections = new Map<Acquisition, GhostCorrection | undefined>()
  for (const records of Map.groupBy(all.filter(fits), ({ slice }) => slice).values()) {
    let train: Acquisition[] = []
    let correction: GhostCorrection | undefined
    for (const record of records) {
      if (record.flags & flagMask(FLAG.phaseCorrection)) train.push(record)
      else {
        const echoes = train.map((echo) => ({
          reversed: isReversed(echo),
          coils: range(echo.coils).map((coil) => filter.columns(even.read(echo, coil))),
        }))
        corrections.set(record, (correction = ghostCorrection(echoes) ?? correction))
        train = []
      }
    }
  }
  base.notes.push(
    acquisitions.every((record) => corrections.get(record))
      ? note(
          'epi-ghost-corrected',
          `${base.name} is an EPI scan. Its ghost is corrected from the phase-correction echoes.`,
        )
      : warning(
          'epi-ghost-uncorrected',
          `${base.name} is an EPI scan without phase-correction echoes, so the image may show a ghost.`,
        ),
  )
  return {
    spanOf: even.spanOf,
    read(acquisition, coil) {
      const row = even.read(acquisition, coil).slice()
      const correction = corrections.get(acquisition)
      if (correction)
        filter.apply(row, isReversed(acquisition) ? correction.reversed : correction.forward)
      return row
    },
  }
}
