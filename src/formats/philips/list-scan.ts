// A Philips .list with its .data as a scan.
import { range } from '../../numerics/statistics.ts'
import type { ByteSource, Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted, note, warning, type Note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import { acceptPartial, unequalSizes } from '../cut-short.ts'
import { damaged } from '../damaged.ts'
import type { ReaderOptions } from '../read-options.ts'
import { describedBytes, findData, missingData, PADDING_BYTES } from './data-file.ts'
import { listAxes } from './list-axes.ts'
import { listEntries } from './list-entries.ts'
import { withEpiCorrections } from './list-epi.ts'
import { joinChannels, type JoinedRows } from './list-profiles.ts'
import type { Run } from './list-rows.ts'
import { parseList, type ListText } from './list-text.ts'
import { restoreMissingRows } from './missing-rows.ts'
import { cartesianPhilipsScan, variantsOf, type PhilipsExport } from './philips-scan.ts'
import { chooseMix } from './readouts.ts'

export async function readListScan(
  source: ByteSource,
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  const list = parseList(source)
  const notes: Note[] = []
  const all = imageRuns(list)
  const needed = describedBytes(list)
  const data = findData(source.path, needed, files)
  if (!data && !options.describeOnly)
    throw new InputError(
      missingData(list, needed),
      'Copy the .data from the scanner into the same folder.',
    )
  if (!data) notes.push(warning('samples-missing', missingData(list, needed)))
  const joined = joinChannels(list, all)
  const { readouts: taken, channels } = joined
  const mix = chooseMix(list.name, taken, options.mix, notes)
  const readouts = wholeProfiles({ list, joined, data, needed, mix }, options, notes)
  const { entries, offsets } = listEntries(list, joined, readouts)
  const exported: PhilipsExport = {
    name: list.name,
    path: source.path,
    format: 'philips-list',
    entries,
    readouts,
    samples: { kind: 'file', source: data, offsets },
    facts: {},
    notes,
  }
  const variants = variantsOf(readouts, (echo, location) => listAxes(list, mix, echo, location))
  const [usual] = variants.values()
  const [{ bins }, y] = usual
  if (options.traj !== undefined || (y.kFirst === 0 && y.kLast > 0)) {
    const { nonCartesianListScan } = await import('./list-non-cartesian.ts')
    return nonCartesianListScan(exported, usual, { files, options })
  }
  const scan = await cartesianPhilipsScan(exported, variants, undefined, { files, options })
  if (!data || options.describeOnly || scan.kind !== 'cartesian') return scan
  return withEpiCorrections(scan, { list, data, readouts, channels, bins }, files)
}

/** The rows of image data, with those that the scanner rejected, since they too took their time. */
function imageRuns(list: ListText): Run[] {
  if (!list.columns.includes('ky') || list.columns.includes('kx')) {
    const content = list.columns.includes('kx') ? 'spectroscopy' : 'finished complex images'
    throw new InputError(
      `${list.name} describes ${content}, not imaging k-space.`,
      'Export the raw data of an imaging scan (raw_NNN.list).',
    )
  }
  const runs = list.runs.filter(({ type }) => type === 'STD' || type === 'REJ')
  if (runs.some(({ type }) => type === 'STD')) return runs
  throw damaged(list.name, 'it lists no image data (STD rows)')
}

interface Pairing {
  list: ListText
  joined: JoinedRows
  data: ByteSource | undefined
  needed: number
  mix: number
}

/** The mix's profiles that the two files hold whole. */
function wholeProfiles(
  { list, joined, data, needed, mix }: Pairing,
  options: ReaderOptions,
  notes: Note[],
): Run[] {
  const coils = joined.channels.length
  const size = data?.size ?? needed
  const unlistedBytes = restoreMissingRows(list.name, joined, list.isCut ? 0 : size - needed, notes)
  const isSound = joined.isComplete && size >= needed
  const lost = { rejected: 0, incomplete: 0 }
  const offsetsOf = (profile: number): Float64Array =>
    joined.offsets.subarray(profile * coils, (profile + 1) * coils)
  const kept = range(joined.readouts.length).filter((profile) => {
    const { mix: own, type, samples } = joined.readouts[profile]
    if (own !== mix) return false
    if (type === 'REJ') lost.rejected++
    else if (!isSound && offsetsOf(profile).includes(NaN)) lost.incomplete++
    else return isSound || offsetsOf(profile).every((offset) => offset + 8 * samples <= size)
    return false
  })
  const readouts = kept.map((profile) => joined.readouts[profile])
  const accept = (cause: string): void =>
    acceptPartial(cause, readouts.length, options.allowPartial, notes)
  const isLonger = size >= needed + unlistedBytes + PADDING_BYTES
  if (list.isCut || (list.isOpen && isLonger))
    accept(`${list.name} stops before the end of its rows.`)
  else if (data && size < needed) {
    const [actual, described] = unequalSizes(size, needed)
    accept(`${data.name} is ${actual}, but ${list.name} describes ${described}.`)
  } else if (lost.incomplete > 0 || readouts.length === 0)
    accept(
      `${list.name} lacks a channel of ${counted(lost.incomplete, 'profile')}, and the .data has no samples to spare for it.`,
    )
  else if (data && isLonger)
    notes.push(
      warning(
        'data-too-long',
        `${data.name} is longer than ${list.name} describes. Check that both come from one export.`,
      ),
    )
  if (lost.rejected > 0)
    notes.push(
      note(
        'profiles-rejected',
        `The scanner rejected ${counted(lost.rejected, 'profile')} of ${list.name} (REJ rows). They are left out.`,
        { values: { profiles: lost.rejected } },
      ),
    )
  return readouts
}
