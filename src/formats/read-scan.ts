import { SPOKE_ORDERS } from '../numerics/spokes.ts'
import { extensionOf, partnersOf, withoutExtension, type Files } from '../scan/files.ts'
import { InputError } from '../scan/input-error.ts'
import type { Note } from '../scan/notes.ts'
import type { Scan } from '../scan/scan.ts'
import { readArrayFile } from './arrays/array-file.ts'
import { cartesianScan } from './arrays/cartesian-scan.ts'
import { chooseArrays } from './arrays/choose-arrays.ts'
import { scanWithSpokes, scanWithTrajectory } from './arrays/non-cartesian-scan.ts'
import { identify } from './identify.ts'
import { DATA_EXTENSIONS } from './philips/data-file.ts'
import { readListScan } from './philips/list-scan.ts'
import type { ReadOptions } from './read-options.ts'

/** Opens a scan by any one of its files. */
export async function readScan(
  path: string,
  files: Files,
  options: ReadOptions = {},
): Promise<Scan> {
  const source = files.open(path)
  const isSamples = DATA_EXTENSIONS.includes(extensionOf(path))
  const list = isSamples ? partnersOf(files, path, ['.list']).at(0) : undefined
  if (list) return readScan(list, files, options)
  const format = identify(source)
  if (format === 'philips-list') return readListScan(source, files, options)
  if (format) return readArrayScan(path, files, options)
  if (isSamples) {
    throw new InputError(
      `${withoutExtension(source.name)}.list is missing. If ${source.name} comes from a Philips scanner, it holds bare samples that only its .list can explain.`,
      'Copy the .list into the same folder.',
    )
  }
  throw new InputError(
    `${source.name} is not a kind of scan that Stillscan recognises.`,
    'Open a Philips .list with its .data, or k-space saved as MAT, .npy, .npz or BART .cfl. A motion trace goes with --trace.',
  )
}

function readArrayScan(path: string, files: Files, options: ReadOptions): Scan {
  const file = readArrayFile(path, files)
  const notes: Note[] = []
  const order = SPOKE_ORDERS.find((name) => name === options.traj)
  if (order)
    return scanWithSpokes(
      file,
      chooseArrays(file, files, { data: options.data, axes: ['x'] }, notes).data,
      order,
      options,
      notes,
    )
  const { data, trajectory, weights } = chooseArrays(file, files, options, notes)
  return trajectory
    ? scanWithTrajectory(file, { data, trajectory, weights }, options, notes)
    : cartesianScan(file, data, options, notes)
}
