// Which lines of k-space each shot takes, and in which order.
import { range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import type { HeadDesign } from './design.ts'
import type { Line } from './spectrum.ts'

/** For each shot, its readouts in the order taken, in cycles per field of view. */
export function trainsOf(design: HeadDesign): Line[][] {
  const { trajectory, shots, order, matrix } = design
  if (trajectory === 'propeller') return blades(design)
  const lines = trajectory === 'radial' ? spokes(design) : gridLines(design)
  if (lines.length < shots)
    throw new InputError(
      `The scan has ${lines.length} readouts, which cannot fill ${shots} shots.`,
      `Give --shots a number up to ${lines.length}.`,
    )
  const radius = ({ start }: Line): number => Math.hypot(start[1] / matrix[1], start[2] / matrix[2])
  if (order === 'centric') lines.sort((a, b) => radius(a) - radius(b))
  const trains = range(shots).map((): Line[] => [])
  lines.forEach((line, i) => {
    const shot =
      order === 'interleaved' ? spreadShot(i, design) : Math.floor((i * shots) / lines.length)
    trains[shot].push(line)
  })
  return trains
}

/**
 * Each run of as many lines as there are shots gives one to each. In 3D the runs start at another
 * shot for each ky, so that a shot is a sheared lattice over ky and kz.
 */
function spreadShot(index: number, { shots, matrix: [, , partitions] }: HeadDesign): number {
  if (partitions === 1) return index % shots
  const first = index - (index % shots)
  const shear = Math.round(Math.sqrt(shots))
  return (index + (first % partitions) + shear * Math.floor(first / partitions)) % shots
}

/** The readout of a Cartesian scan at ky and kz. */
export function gridLine(samples: number, ky: number, kz: number): Line {
  return { start: [-(samples >> 1), ky, kz], step: [1, 0, 0], count: samples }
}

/** From −⌊N/2⌋ upwards. */
export function centredSteps(count: number): number[] {
  return range(count).map((i) => i - (count >> 1))
}

function gridLines({ matrix, acceleration, calibrationLines }: HeadDesign): Line[] {
  const central = new Set(centredSteps(calibrationLines))
  return centredSteps(matrix[1])
    .filter((ky) => ky % acceleration === 0 || central.has(ky))
    .flatMap((ky) => centredSteps(matrix[2]).map((kz) => gridLine(matrix[0], ky, kz)))
}

/** A readout along `angleRad`, which passes `offset` cycles beside the centre. */
function turnedLine(angleRad: number, offset: number, count: number, spacing: number): Line {
  const [cos, sin] = [Math.cos(angleRad), Math.sin(angleRad)]
  const first = -(count >> 1) * spacing
  return {
    start: [first * cos - offset * sin, first * sin + offset * cos, 0],
    step: [spacing * cos, spacing * sin, 0],
    count,
  }
}

/** Evenly spaced over half a turn, and sampled twice as densely as the grid. */
function spokes({ spokes: count, matrix }: HeadDesign): Line[] {
  return range(count).map((spoke) => turnedLine((Math.PI * spoke) / count, 0, 2 * matrix[0], 0.5))
}

/** PROPELLER (Pipe, 1999). */
function blades({ shots, bladeLines, matrix }: HeadDesign): Line[][] {
  return range(shots).map((blade) =>
    centredSteps(bladeLines).map((line) =>
      turnedLine((Math.PI * blade) / shots, line, matrix[0], 1),
    ),
  )
}
