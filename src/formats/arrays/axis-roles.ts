import { InputError } from '../../scan/input-error.ts'
import { emptyProfiles, type Profiles } from '../../scan/scan.ts'
import type { AxisName } from '../read-options.ts'
import { describeArray, type Axis, type NamedArray } from './named-array.ts'

export type AxisRoles = Partial<Record<AxisName, Axis>>

export const SINGLE: Axis = { length: 1, stride: 0 }

/** The user's names for the axes. Axes of length 1 may be named or left out. */
export function namedRoles(
  file: string,
  array: NamedArray,
  names: readonly AxisName[],
  allowed: readonly AxisName[],
): AxisRoles {
  const long = array.axes.filter((axis) => axis.length > 1)
  const fitsAll =
    array.axes.slice(names.length).every((axis) => axis.length === 1) && names.length >= long.length
  const axes = names.length === long.length ? long : fitsAll ? array.axes : undefined
  const stray = names.find((name) => !allowed.includes(name))
  if (!axes || stray) {
    throw new InputError(
      `--axes ${names.join(',')} does not fit ${describeArray(array)} in ${file}.`,
      `Name each of its ${long.length} axes, from ${allowed.join(', ')}.`,
    )
  }
  return Object.fromEntries(names.map((name, i) => [name, axes.at(i) ?? SINGLE]))
}

/** Profiles in the order in which an array lists them: `lines` fastest, then slices, echoes and frames. */
export function listedProfiles(
  lines: { ky: number; kz: number }[],
  slices: number,
  echoes: number,
  frames: number,
): Profiles {
  const profiles = emptyProfiles(lines.length * slices * echoes * frames)
  for (let p = 0; p < profiles.count; p++) {
    const line = p % lines.length
    const image = Math.floor(p / lines.length)
    profiles.ky[p] = lines[line].ky
    profiles.kz[p] = lines[line].kz
    profiles.slice[p] = image % slices
    profiles.echo[p] = Math.floor(image / slices) % echoes
    profiles.frame[p] = Math.floor(image / (slices * echoes))
    profiles.excitation[p] = (profiles.frame[p] * slices + profiles.slice[p]) * lines.length + line
  }
  return profiles
}
