// Which records make the image, and which only calibrate it.
import { range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted } from '../../scan/notes.ts'
import { acceptPartial } from '../cut-short.ts'
import { damaged } from '../damaged.ts'
import type { ReadOptions } from '../read-options.ts'
import type { RawScan } from './raw-scan.ts'
import { hasSamples, isInFile, risingReader } from './read-record.ts'
import { keptSamples, KIND, recordsOfKind, type Records } from './records.ts'

export interface Chosen {
  image: number[]
  /** Reference lines of a scan of their own. */
  reference: number[]
}

const MOST_COILS = 1024
const MOST_SAMPLES = 2 ** 22
/** Two takes of one line in one contrast differ by noise: less than this share of their power. */
const SAME_CONTRAST = 0.02
const COMPARED_LINES = 32

/** True for a record whose sizes a scan can have, and whose samples are there. */
export function isUsable(raw: RawScan, r: number): boolean {
  return hasSoundSizes(raw.records, r) && isInFile(raw, r)
}

function hasSoundSizes(records: Records, r: number): boolean {
  const isWithin = (value: number, most: number): boolean =>
    Number.isInteger(value) && value >= 1 && value <= most
  return (
    isWithin(records.coils[r], MOST_COILS) &&
    isWithin(records.samples[r], MOST_SAMPLES) &&
    isWithin(keptSamples(records, r), records.samples[r])
  )
}

export function chooseRecords(raw: RawScan, { allowPartial }: ReadOptions): Chosen {
  const { name, records, notes } = raw
  const { coils, samples, space, kind } = records
  const inLargestSpace = (list: number[]): number[] =>
    list.every((r) => space[r] === space[list[0]])
      ? list
      : [...Map.groupBy(list, (r) => space[r]).values()].sort((a, b) => b.length - a.length)[0]
  const imaging = inLargestSpace(recordsOfKind(records, KIND.image, KIND.both))
  const references = inLargestSpace(recordsOfKind(records, KIND.calibration))
  // A reference scan in a file of its own is that file's image.
  const listed = imaging.length > 0 ? imaging : references
  const odd = listed.find((r) => !hasSoundSizes(records, r))
  if (odd !== undefined)
    throw damaged(
      name,
      `readout ${odd} claims ${counted(coils[odd], 'channel')} of ${counted(samples[odd], 'sample')}, of which it keeps ${keptSamples(records, odd)}`,
    )
  const image = hasSamples(raw) ? listed.filter((r) => isInFile(raw, r)) : listed
  const shortfall =
    raw.shortfall ??
    (image.length < listed.length && `${name} describes more samples than there are.`)
  if (shortfall) acceptPartial(shortfall, image.length, allowPartial, notes)
  if (image.length === 0)
    throw new InputError(
      `${name} holds no image data, only ${counted(records.count, 'record')} of noise or other preparation.`,
      'Open the file of the scan itself.',
    )
  if (image.some((r) => coils[r] !== coils[image[0]]))
    throw new InputError(
      `The acquisitions of ${name} differ in their number of channels.`,
      'Convert one measurement at a time.',
    )
  const reference = references.filter(
    (r) => imaging.length > 0 && coils[r] === coils[image[0]] && isUsable(raw, r),
  )
  if (reference.length === 0) return { image, reference }
  const imaged = new Map(image.map((r) => [placeOf(records, r), r]))
  if (!isIntegrated(raw, imaged, reference))
    return {
      image,
      reference: [...reference, ...image.filter((r) => kind[r] === KIND.both)].filter(
        (r) => space[r] === space[reference[0]],
      ),
    }
  const added = reference.filter((r) => !imaged.has(placeOf(records, r)))
  return { image: [...image, ...added].sort((a, b) => a - b), reference: [] }
}

function placeOf({ line, partition, slice, echo, frame }: Records, r: number): string {
  return [line[r], partition[r], slice[r], echo[r], frame[r]].join()
}

/** Lines that fill the image's gaps belong to it. Those that repeat its lines must agree with them. */
function isIntegrated(raw: RawScan, imaged: Map<string, number>, reference: number[]): boolean {
  const { records, header } = raw
  const [first] = imaged.values()
  const isAlike = (r: number): boolean =>
    records.space[r] === records.space[first] && records.samples[r] === records.samples[first]
  if (header.calibration === 'separate' || records.space[reference[0]] !== records.space[first])
    return false
  if (header.calibration === 'integrated') return true
  if (!reference.every(isAlike)) return false
  const read = risingReader(raw)
  let [difference, power, compared] = [0, 0, 0]
  for (const r of reference) {
    const twin = imaged.get(placeOf(records, r))
    if (twin === undefined || !isAlike(twin) || compared++ >= COMPARED_LINES) continue
    for (const coil of range(Math.min(4, records.coils[r]))) {
      const [own, other] = [read(r, coil), read(twin, coil)]
      own.forEach((value, i) => {
        difference += (value - other[i]) ** 2
        power += other[i] ** 2
      })
    }
  }
  return difference <= SAME_CONTRAST * power
}
