import { InputError } from '../../scan/input-error.ts'
import { ask } from '../../scan/remedy.ts'
import { emptyProfiles, type Profiles } from '../../scan/scan.ts'
import { AmbiguousInput } from '../ambiguous-input.ts'
import type { AxisName } from '../read-options.ts'
import type { ArrayFile } from './array-file.ts'
import { describeArray, type Axis, type NamedArray } from './named-array.ts'
import { statedFacts } from './stated-facts.ts'

export type AxisRoles = Partial<Record<AxisName, Axis>>

export const SINGLE: Axis = { length: 1, stride: 0 }
export const MOST_COILS = 128
const FURTHER_AXES: readonly AxisName[] = ['coil', 'slice', 'frame', 'echo']
const BART_AXES: Record<number, AxisName | undefined> = {
  3: 'coil',
  5: 'echo',
  10: 'frame',
  13: 'slice',
}

/** The user's names for the axes. Axes of length 1 may be named or left out. */
export function namedRoles(
  file: string,
  array: NamedArray,
  names: readonly AxisName[],
  allowed: readonly AxisName[],
): AxisRoles {
  const long = array.axes.filter((axis) => axis.length > 1)
  const fitsAll = array.axes.slice(names.length).every((axis) => axis.length === 1)
  const axes = fitsAll ? array.axes : names.length === long.length ? long : undefined
  const repeated = names.find((name, i) => names.indexOf(name) < i)
  if (!axes || repeated || names.some((name) => !allowed.includes(name))) {
    throw new InputError(
      `--axes ${names.join(',')} does not fit ${describeArray(array)} in ${file}${repeated ? `: it names ${repeated} twice` : ''}.`,
      `Name each of its ${long.length} axes once, from ${allowed.join(', ')}.`,
      ask('axes'),
    )
  }
  return Object.fromEntries(names.map((name, i) => [name, axes.at(i) ?? SINGLE]))
}

/** The value of --axes that gives these roles. An axis without a role counts the shots. */
export function axisNames(array: NamedArray, roles: AxisRoles): AxisName[] {
  const names = Object.keys(roles) as AxisName[]
  return array.axes
    .filter(({ length }) => length > 1)
    .map((axis) => names.find((name) => roles[name] === axis) ?? 'shot')
}

/** BART gives each position a meaning. */
export function bartRoles(file: ArrayFile, data: NamedArray): AxisRoles {
  if (file.format !== 'cfl') return {}
  return Object.fromEntries(
    data.axes.flatMap((axis, i) => (axis.length > 1 && BART_AXES[i] ? [[BART_AXES[i], axis]] : [])),
  )
}

/** Roles for the axes that are not encoded. One such axis is the coils; for more, the user must choose. */
export function withFurtherRoles(
  file: ArrayFile,
  data: NamedArray,
  known: AxisRoles,
  further: readonly Axis[],
): AxisRoles {
  const roles = { ...known }
  const echoes = further.filter(({ length }) => length === statedFacts(file).echoTimesS?.length)
  if (echoes.length === 1) roles.echo ??= echoes[0]
  const left = further.filter((axis) => !Object.values(roles).includes(axis))
  if (left.length === 0) return roles
  if (left.length === 1 && !roles.coil && left[0].length <= MOST_COILS)
    return { ...roles, coil: left[0] }
  const ways = assignments(left.toReversed().slice(0, 4), roles).filter(
    ({ coil }) => (coil?.length ?? 1) <= MOST_COILS,
  )
  throw unclearAxes(
    file.name,
    data,
    left.length > 4 ? [] : ways.toSorted((a, b) => Number(!a.coil) - Number(!b.coil)).slice(0, 6),
  )
}

function assignments([axis, ...rest]: Axis[], roles: AxisRoles): AxisRoles[] {
  if (!axis) return [roles]
  return FURTHER_AXES.filter((name) => !roles[name]).flatMap((name) =>
    assignments(rest, { ...roles, [name]: axis }),
  )
}

export function unclearAxes(file: string, data: NamedArray, ways: AxisRoles[]): AmbiguousInput {
  const lists = ways.map((roles) => axisNames(data, roles))
  return new AmbiguousInput(
    `${file}: it is not clear what the axes of ${describeArray(data)} are.`,
    lists.length > 0
      ? `Name them, for example: ${lists.map((names) => `--axes ${names.join(',')}`).join(' or ')}.`
      : 'Name them with --axes, from x, y, z, slice, coil, echo, frame, sample and shot, or give a trajectory with --traj.',
    lists.map((axes) => ({ label: `Axes ${axes.join(', ')}`, options: { axes } })),
    lists.length > 0 ? ['axes'] : ['axes', 'traj'],
  )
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
