import {
  extensionOf,
  fileName,
  withoutExtension,
  type ByteSource,
  type Files,
} from '../scan/files.ts'
import { InputError } from '../scan/input-error.ts'
import { warning } from '../scan/notes.ts'
import type { Scan } from '../scan/scan.ts'
import { refuseStudy } from './bruker/folder.ts'
import { withOrigin } from './corner-origin.ts'
import { findFormat } from './find-format.ts'
import { identify, isImageFormat, type Format } from './identify.ts'
import { DATA_EXTENSIONS } from './philips/data-file.ts'
import { ORDERS, type ReaderOptions } from './read-options.ts'
import { listFormats } from './table.ts'

/** Opens a scan by any one of its files. */
export async function readScan(
  path: string,
  files: Files,
  options: ReaderOptions = {},
): Promise<Scan> {
  const found = findFormat(path, files)
  if (!found) throw unknownFile(path, files)
  const { format, lead } = found
  const source = files.open(lead)
  // A damaged partner says best itself what is wrong with it.
  if (lead !== path && !findFormat(lead, files)) identify(source)
  const scan = withOrigin(await format.read(source, files, options), options.origin)
  const { takes = [] } = format
  // A plain HDF5 file holds arrays.
  const isScannerFile = !takes.includes('axes') && scan.format !== 'hdf5'
  const unused = [
    options.traj !== undefined &&
      extensionOf(options.traj) !== '.seq' &&
      scan.kind === 'cartesian' &&
      '--traj',
    options.weights !== undefined &&
      (scan.kind === 'cartesian' || !scan.densityWeights) &&
      '--weights',
    options.calibration !== undefined && scan.kind !== 'cartesian' && '--calibration',
    options.axes && isScannerFile && '--axes',
    options.domain === 'image' && isScannerFile && '--domain',
    options.mix && !takes.includes('mix') && '--mix',
  ].filter(Boolean)
  if (unused.length > 0)
    scan.notes.push(
      warning(
        'flags-without-effect',
        `${unused.join(' and ')} cannot apply to ${scan.name}, and had no effect.`,
        { values: { flags: unused.join(' ') } },
      ),
    )
  return inStatedOrder(await calibrated(scan, lead, files, options), files, options)
}

/** `FILE:VAR` names an array. The reference is laid out as the scan is, so it takes those flags. */
async function calibrated(
  scan: Scan,
  home: string,
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  const { calibration: given, axes, origin, describeOnly } = options
  if (given === undefined || scan.kind !== 'cartesian') return scan
  const [, path = given, data] = files.exists(given)
    ? []
    : (/^(.{2,}):([^:\\]+)$/s.exec(given) ?? [])
  const own = axes?.filter((axis) => axis !== 'frame' && axis !== 'echo')
  const beside = files.siblings(home).find((other) => fileName(other) === path)
  const other = await readScan(files.exists(path) ? path : (beside ?? path), files, {
    data,
    axes: own,
    origin,
    describeOnly,
  })
  return (await import('./calibration-file.ts')).withCalibration(scan, other)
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

function unknownFile(path: string, files: Files): InputError {
  refuseStudy(path, files)
  const source = files.open(path)
  const format = identify(source)
  const extension = extensionOf(path)
  if (extension === '.seq')
    return new InputError(
      `${source.name} is a Pulseq sequence, which holds no samples.`,
      'Open the .dat that the scanner wrote, with this file beside it.',
    )
  if (!DATA_EXTENSIONS.includes(extension)) return notAScan(source, format)
  const wanted = extension === '.raw' ? '.lab and .sin, or its .list,' : '.list'
  return new InputError(
    `${extension === '.dat' ? `${source.name} does not start as a Siemens file does, and ` : ''}${withoutExtension(source.name)}${extension === '.raw' ? '.lab' : '.list'} is missing. If ${source.name} comes from a Philips scanner, it holds bare samples that only its ${wanted} can explain.`,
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
    `It opens ${listFormats().join('; ')}. A motion trace goes with --trace.`,
  )
}
