// A Philips .list with its .data as a scan.
import { bytesOf, type ByteSource, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkMatrix } from '../../scan/limits.ts'
import { counted, note, warning, type Note } from '../../scan/notes.ts'
import type { CartesianScan, FileStorage, RowLayout } from '../../scan/scan.ts'
import type { ReadOptions } from '../read-options.ts'
import { findData, isLongerThanDescribed, shortDataError } from './data-file.ts'
import { centredIndex, centringPhaseRad, encodedAxis } from './encoding.ts'
import { listAxes, senseFactor, type PhilipsAxes } from './list-axes.ts'
import { imageRows, joinChannels, type ListProfiles } from './list-profiles.ts'
import { parseList, typeCode, type ListText } from './list-text.ts'

export function readListScan(
  source: ByteSource,
  files: Files,
  options: ReadOptions,
): CartesianScan {
  const list = parseList(source)
  const notes: Note[] = []
  const rows = rowsOfFirstMix(list, notes)
  const data = findData(list, source.path, files)
  const joined = joinChannels(list, rowsWithin(list, rows, data, options, notes))
  const mix = list.rows.mix[rows[0]]
  checkMatrix(list.name, [joined.echoes.length, joined.locations.length, joined.frames])
  const variants = joined.echoes.flatMap((echo) =>
    joined.locations.map((location) => listAxes(list, mix, echo, location)),
  )
  refuseOtherTrajectories(list, rows, variants[0])
  const along = (axis: number): CartesianScan['axes'][number] =>
    encodedAxis(variants.map((variant) => variant[axis]))
  const axes: CartesianScan['axes'] = [along(0), along(1), along(2)]
  checkMatrix(
    list.name,
    axes.map((axis) => Math.max(axis.count, axis.period)),
  )
  if (isLongerThanDescribed(list, data))
    notes.push(
      warning(
        `${data.name} is longer than ${list.name} describes. Check that both come from one export.`,
      ),
    )
  if (['X', 'Y', 'Z'].some((letter) => senseFactor(list, letter) > 1)) {
    notes.push(
      warning(
        `${list.name} was taken with SENSE, and the export holds no coil maps, so the image is folded.`,
      ),
    )
  }
  return {
    kind: 'cartesian',
    name: list.name,
    format: 'philips-list',
    coils: joined.channels.length,
    echoes: joined.echoes.length,
    slices: joined.locations.length,
    frames: joined.frames,
    samples: axes[0].count,
    storage: {
      kind: 'file',
      path: data.path,
      offsets: joined.offsets,
      ...centreProfiles(list, joined, variants, axes[0].first),
    },
    profiles: joined.profiles,
    axes,
    scale: 1,
    noise: readNoise(list, data, joined.channels),
    notes,
  }
}

function rowsOfFirstMix(list: ListText, notes: Note[]): number[] {
  if (!list.columns.includes('ky') || list.columns.includes('kx')) {
    const content = list.columns.includes('kx') ? 'spectroscopy' : 'finished complex images'
    throw new InputError(
      `${list.name} describes ${content}, not imaging k-space.`,
      'Export the raw data of an imaging scan (raw_NNN.list).',
    )
  }
  const all = imageRows(list)
  if (all.length === 0)
    throw new InputError(
      `${list.name} lists no image data (STD rows).`,
      'The file may have been cut short. Copy it again.',
    )
  const mix = all.reduce((lowest, row) => Math.min(lowest, list.rows.mix[row]), Infinity)
  const chosen = all.filter((row) => list.rows.mix[row] === mix)
  if (chosen.length < all.length)
    notes.push(note(`${list.name} holds several mixes. Mix ${mix} is used.`))
  return chosen
}

/** The rows of the profiles that the data file holds whole. */
function rowsWithin(
  list: ListText,
  chosen: number[],
  data: ByteSource,
  options: ReadOptions,
  notes: Note[],
): number[] {
  const { offset, size, chan } = list.rows
  const firstLost = chosen.findIndex(
    (row) => !(offset[row] >= 0 && offset[row] + size[row] <= data.size),
  )
  if (firstLost < 0) return chosen
  const channels = new Set(chosen.map((row) => chan[row])).size
  const complete = Math.floor(firstLost / channels)
  if (!options.allowPartial || complete === 0) throw shortDataError(list, data, complete)
  notes.push(
    warning(
      `${data.name} is cut short. Only its first ${counted(complete, 'profile')} of ${Math.ceil(chosen.length / channels)} are used.`,
    ),
  )
  return chosen.slice(0, complete * channels)
}

function refuseOtherTrajectories(list: ListText, chosen: number[], [, y]: PhilipsAxes): void {
  if (y.kFirst === 0 && y.kLast > 0) {
    throw new InputError(
      `${list.name} is a spiral or radial scan (its ky_range starts at 0), and a .list holds no trajectory.`,
      'Save the samples and their trajectory as a .mat or .npz file, and open that.',
    )
  }
  if (chosen.some((row) => list.rows.sign[row] < 0) && list.rows.type.includes(typeCode('PHX'))) {
    throw new InputError(
      `${list.name} is an EPI scan. Stillscan has no ghost correction for it.`,
      'Correct it elsewhere, and open the k-space as a .mat or .npz file.',
    )
  }
}

/** Relabels the profiles for a centred inverse transform, and says how to convert their samples. */
function centreProfiles(
  list: ListText,
  { profiles, firstRows, locations }: ListProfiles,
  variants: PhilipsAxes[],
  kxFirst: number,
): Omit<FileStorage, 'kind' | 'path' | 'offsets'> {
  const layouts = variants.map(([x]): RowLayout => ({
    count: x.kLast - x.kFirst + 1,
    start: centredIndex(x, x.kFirst) - kxFirst,
    step: x.step === 1 ? -1 : 1,
    phaseStepRad: centringPhaseRad(x, 1),
  }))
  const layoutOfProfile = new Uint32Array(profiles.count)
  const phaseRadOfProfile = new Float32Array(profiles.count)
  firstRows.forEach((row, p) => {
    const variant = profiles.echo[p] * locations.length + profiles.slice[p]
    const [x, y, z] = variants[variant]
    const ky = profiles.ky[p],
      kz = profiles.kz[p]
    if (
      list.rows.size[row] !== 8 * layouts[variant].count ||
      ky < y.kFirst ||
      ky > y.kLast ||
      kz < z.kFirst ||
      kz > z.kLast
    ) {
      throw new InputError(
        `${list.name} lists a profile of ${list.rows.size[row] / 8} samples at ky ${ky}, kz ${kz}, which does not fit its own kx_range, ky_range and kz_range.`,
        'The file is damaged. Copy or export it again.',
      )
    }
    layoutOfProfile[p] = variant
    phaseRadOfProfile[p] =
      centringPhaseRad(x, x.kFirst) + centringPhaseRad(y, ky) + centringPhaseRad(z, kz)
    profiles.ky[p] = centredIndex(y, ky)
    profiles.kz[p] = centredIndex(z, kz)
  })
  return { layouts, layoutOfProfile, phaseRadOfProfile }
}

/** The first noise vector of each channel, if every channel has one. */
function readNoise(
  { rows }: ListText,
  data: ByteSource,
  channels: number[],
): Float32Array[] | undefined {
  const noiseType = typeCode('NOI')
  const found = new Map<number, number>()
  for (let row = rows.count - 1; row >= 0; row--) {
    const isWhole =
      rows.size[row] >= 8 && rows.offset[row] >= 0 && rows.offset[row] + rows.size[row] <= data.size
    if (rows.type[row] === noiseType && isWhole) found.set(rows.chan[row], row)
  }
  const chosen = channels.flatMap((channel) => found.get(channel) ?? [])
  if (chosen.length < channels.length) return undefined
  const samples = Math.min(2 ** 16, ...chosen.map((row) => Math.floor(rows.size[row] / 8)))
  return chosen.map((row) => {
    const values = new Float32Array(2 * samples)
    data.readInto(bytesOf(values), rows.offset[row])
    return values
  })
}
