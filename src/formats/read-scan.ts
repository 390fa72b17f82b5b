import {
  extensionOf,
  partnersOf,
  withoutExtension,
  type ByteSource,
  type Files,
} from '../scan/files.ts'
import { InputError } from '../scan/input-error.ts'
import { warning } from '../scan/notes.ts'
import type { Scan } from '../scan/scan.ts'
import { identify, isArrayFormat, isImageFormat, type Format } from './identify.ts'
import { refuseBrukerFolder } from './other-files.ts'
import { DATA_EXTENSIONS } from './philips/data-file.ts'
import { ORDERS, type ReaderOptions } from './read-options.ts'

/** Opens a scan by any one of its files. */
export async function readScan(
  path: string,
  files: Files,
  options: ReaderOptions = {},
): Promise<Scan> {
  refuseBrukerFolder(path, files)
  const scan = await readByFormat(path, files, options)
  const isScannerFile = /^(philips|ismrmrd|fastmri)/.test(scan.format)
  const unused = [
    options.traj !== undefined && scan.kind === 'cartesian' && '--traj',
    options.weights !== undefined &&
      (scan.kind === 'cartesian' || !scan.densityWeights) &&
      '--weights',
    options.axes && isScannerFile && '--axes',
    options.domain === 'image' && isScannerFile && '--domain',
    options.mix && !scan.format.startsWith('philips') && '--mix',
  ].filter(Boolean)
  if (unused.length > 0)
    scan.notes.push(
      warning(
        'flags-without-effect',
        `${unused.join(' and ')} cannot apply to ${scan.name}, and had no effect.`,
        { values: { flags: unused.join(' ') } },
      ),
    )
  return inStatedOrder(scan, files, options)
}

async function inStatedOrder(scan: Scan, files: Files, options: ReaderOptions): Promise<Scan> {
  const { order: asked, orderList, shotLength } = options
  if (asked === undefined && shotLength === undefined) return scan
  const held = orderList?.name === asked ? orderList : ORDERS.find((name) => name === asked)
  const order =
    asked === undefined || held
      ? held
      : await (await import('./order/order-list.ts')).readOrderList(asked, files)
  return (await import('./order/arrange.ts')).arranged(scan, { order, shotLength })
}

/** Each reader is loaded when it is first needed. */
async function readByFormat(path: string, files: Files, options: ReaderOptions): Promise<Scan> {
  const source = files.open(path)
  const format = identify(source)
  if (format === 'list')
    return (await import('./philips/list-scan.ts')).readListScan(source, files, options)
  if (format === 'lab' || format === 'sin')
    return (await import('./philips/lab-scan.ts')).readLabScan(path, `.${format}`, files, options)
  if (format === 'hdf5')
    return (await import('./hdf5/hdf5-scan.ts')).readHdf5Scan(source, files, options)
  if (isArrayFormat(format)) {
    const { readArrayFile } = await import('./arrays/array-file.ts')
    const { arrayScan } = await import('./arrays/array-scan.ts')
    return arrayScan(await readArrayFile(path, files), files, options)
  }
  const extension = extensionOf(path)
  if (!DATA_EXTENSIONS.includes(extension)) throw notAScan(source, format)
  const index = partnersOf(
    files,
    path,
    extension === '.raw' ? ['.lab', '.list', '.sin'] : ['.list'],
  ).at(0)
  if (index) return readByFormat(index, files, options)
  const wanted = extension === '.raw' ? '.lab and .sin, or its .list,' : '.list'
  throw new InputError(
    `${withoutExtension(source.name)}${extension === '.raw' ? '.lab' : '.list'} is missing. If ${source.name} comes from a Philips scanner, it holds bare samples that only its ${wanted} can explain.`,
    `Copy its ${wanted} into the same folder.`,
  )
}

function notAScan({ name }: ByteSource, format: Format | undefined): InputError {
  if (isImageFormat(format) || /\.nii\.gz$/i.test(name)) {
    const kind =
      { dicom: 'DICOM', par: 'PAR/REC', png: 'PNG', tiff: 'TIFF' }[String(format)] ?? 'NIfTI'
    return new InputError(
      `${name} is a finished image (${kind}), not raw data.`,
      'Open the raw data of the scan, and use this file as the reference: stillscan compare IMAGE --reference FILE.',
    )
  }
  if (format === 'gzip')
    return new InputError(
      `${name} is a gzip archive, not a scan.`,
      'Unpack it first. A motion trace goes with --trace.',
    )
  return new InputError(
    `${name} is not a kind of scan that Stillscan recognises.`,
    'Open a Philips .list or .lab, an ISMRMRD or fastMRI .h5, or k-space saved as MAT, .npy, .npz or BART .cfl. A motion trace goes with --trace.',
  )
}
