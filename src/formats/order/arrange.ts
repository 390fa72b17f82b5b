// The order in which the lines were taken, and their shots, where the user states them.
import { InputError } from '../../scan/input-error.ts'
import { counted, note, warning, type Note } from '../../scan/notes.ts'
import { ask } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import { linesOf, numberedShots, skippedProfiles } from '../../scan/shots.ts'
import type { OrderList, ORDERS } from '../read-options.ts'
import { inListedOrder, type Line } from './listed-order.ts'
import { rearranged } from './rearranged.ts'

interface Arrangement {
  order?: (typeof ORDERS)[number] | OrderList
  shotLength?: number
}

/**
 * Each slice of each frame is ordered and cut into shots on its own, and keeps its share of the
 * scan's time. The lines that an array skips took no time, and are left out.
 */
export function arranged(scan: Scan, { order, shotLength }: Arrangement): Scan {
  if (order === undefined && shotLength === undefined) return scan
  const notes: Note[] = []
  const images = linesByImage(scan)
  const ordered =
    typeof order === 'object'
      ? inListedOrder(scan, images, order, shotLength, notes)
      : images.map((lines) => inNamedOrder(scan, lines, order, shotLength))
  const places = ordered.flatMap((lines, image) => {
    const slots = lines.toSorted((a, b) => a.profiles[0] - b.profiles[0])
    const interleaves = Math.ceil(lines.length / (shotLength ?? 1))
    const ranks = new Map(byIndex(order === 'interleaved' ? lines : []).map((line, i) => [line, i]))
    return lines.map((line, place) => {
      const rank = ranks.get(line)
      const shot = rank === undefined ? Math.floor(place / (shotLength ?? 1)) : rank % interleaves
      return { line, slot: slots[place].profiles, shot: shot * images.length + image }
    })
  })
  if (places.length === 0) return scan
  const moves = places
    .sort((a, b) => a.slot[0] - b.slot[0])
    .flatMap(({ line, slot, shot }) =>
      line.profiles.map((from, echo) => ({ from, slot: slot.at(echo) ?? slot[0], shot })),
    )
  const shots = shotLength
    ? numberedShots(moves.map(({ shot }) => shot))
    : scan.shots && numberedShots(moves.map(({ slot }) => scan.shots?.[slot] ?? 0))
  if (shotLength) notes.push(shotNote(scan, ordered, images, { order, shotLength }))
  return { ...rearranged(scan, moves), shots, notes: [...scan.notes, ...notes] }
}

function linesByImage(scan: Scan): Line[][] {
  const { frame, slice, ky, kz } = scan.profiles
  const [lineOf, skipped] = [linesOf(scan.profiles), skippedProfiles(scan)]
  const lines = [...Map.groupBy(lineOf.keys(), (p) => lineOf[p]).values()]
  const indexOf = (p: number, place: number): number => {
    if (scan.kind !== 'cartesian') return place
    const [, y, z] = scan.axes
    return ky[p] - y.first + (kz[p] - z.first) * y.count
  }
  return [...Map.groupBy(lines, ([p]) => frame[p] * scan.slices + slice[p]).values()].map((own) =>
    own.map((profiles, place) => ({
      profiles,
      index: indexOf(profiles[0], place),
      isSkipped: profiles.every((p) => skipped[p]),
    })),
  )
}

function byIndex(lines: Line[]): Line[] {
  return lines.toSorted((a, b) => a.index - b.index)
}

function inNamedOrder(
  scan: Scan,
  all: Line[],
  order: (typeof ORDERS)[number] | undefined,
  shotLength: number | undefined,
): Line[] {
  const acquired = all.filter(({ isSkipped }) => !isSkipped)
  if (order === undefined) return acquired
  const lines = byIndex(acquired)
  if (order === 'linear') return lines
  if (order === 'centric') {
    if (scan.kind !== 'cartesian')
      throw new InputError(
        `${scan.name} is not Cartesian, so its readouts have no centric order.`,
        'Give --order linear, interleaved or a file.',
        ask('order'),
      )
    const [{ ky, kz }, [, y, z]] = [scan.profiles, scan.axes]
    const radius = ({ profiles: [p] }: Line): number =>
      (ky[p] * z.period) ** 2 + (kz[p] * y.period) ** 2
    return lines.sort((a, b) => radius(a) - radius(b))
  }
  if (shotLength === undefined)
    throw new InputError(
      `The interleaved order of ${scan.name} depends on the length of its shots.`,
      'Give the profiles in one shot with --shot-length N.',
      ask('shotLength'),
    )
  const shots = Math.ceil(lines.length / shotLength)
  return [...Map.groupBy(lines, (_, rank) => rank % shots).values()].flat()
}

function shotNote(
  scan: Scan,
  [kept]: Line[][],
  images: Line[][],
  { order, shotLength = 1 }: Arrangement,
): Note {
  const [lines, skipped] = [kept.length, images[0].length - kept.length]
  const shots = Math.ceil(lines / shotLength)
  const isEven = lines % shotLength === 0
  const text = [
    `${scan.name} is read as ${counted(shots, 'shot')} of ${isEven ? '' : 'up to '}${counted(shotLength, 'profile')}${images.length > 1 ? ' for each slice and frame' : ''}.`,
    !order && 'They are taken in the order stored, since there is no --order.',
    skipped > 0 && `The ${counted(skipped, 'line')} of zeros were not acquired, and do not count.`,
    !isEven && `--shot-length does not divide its ${counted(lines, 'line')}.`,
  ]
  return (isEven ? note : warning)('shots-stated', text.filter(Boolean).join(' '), {
    values: { shots, shotLength, lines, skipped },
  })
}
