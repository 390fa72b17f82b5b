// An HDF5 file is ISMRMRD, fastMRI, or plain arrays.
import { Dataset, Group } from 'h5wasm'
import type { ByteSource, Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Scan } from '../../scan/scan.ts'
import { AmbiguousInput } from '../ambiguous-input.ts'
import { readArrayFile } from '../arrays/array-file.ts'
import { arrayScan } from '../arrays/array-scan.ts'
import { ismrmrdScan } from '../ismrmrd/ismrmrd-scan.ts'
import { readRecords } from '../ismrmrd/records.ts'
import type { ReaderOptions } from '../read-options.ts'
import { fastMriScan } from './fastmri.ts'
import { readText, withHdf5, type Hdf5 } from './open.ts'
import { findWaveforms } from './waveform-records.ts'

export async function readHdf5Scan(
  source: ByteSource,
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  const found = await withHdf5(source, (hdf5) => {
    if (hdf5.file.get('Header/DownloadMetaData.xml') instanceof Dataset)
      throw new InputError(
        `${source.name} is a GE ScanArchive, which Stillscan does not read.`,
        'Convert it to ISMRMRD with ge_to_ismrmrd, and open that.',
      )
    const [records, header] = ismrmrdDatasets(hdf5, options.data)
    if (!records)
      return options.data === undefined && options.axes === undefined
        ? fastMriScan(hdf5)
        : undefined
    if (!header)
      throw new InputError(
        `${source.name} holds ISMRMRD acquisitions but no XML header.`,
        'Convert the scan again.',
      )
    return {
      ...readRecords(hdf5, source, records),
      xml: readText(header),
      pieces: findWaveforms(hdf5, source, records),
    }
  })
  if (!found) return arrayScan(await readArrayFile(source.path, files), files, options)
  return 'xml' in found ? ismrmrdScan(source, found, files, options) : found
}

export function isIsmrmrd(source: ByteSource): Promise<boolean> {
  return withHdf5(source, ({ file }) => groupsOfRecords(file).length > 0)
}

function groupsOfRecords(file: Hdf5['file']): string[] {
  return file.keys().filter((key) => {
    const records = file.get(key) instanceof Group && file.get(`${key}/data`)
    return (
      records instanceof Dataset &&
      records.metadata.compound_type?.members.some((member) => member.name === 'head')
    )
  })
}

/** The group is called `dataset` by custom only. `--data` picks among several. */
function ismrmrdDatasets(
  { file, name }: Hdf5,
  asked: string | undefined,
): [records?: Dataset, header?: Dataset] {
  const datasetAt = (path: string): Dataset | undefined => {
    const entity = file.get(path)
    return entity instanceof Dataset ? entity : undefined
  }
  const groups = groupsOfRecords(file)
  const chosen =
    asked === undefined
      ? groups.length === 1
        ? groups[0]
        : groups.find((key) => key === 'dataset')
      : groups.find((key) => key === asked)
  if (chosen !== undefined) return [datasetAt(`${chosen}/data`), datasetAt(`${chosen}/xml`)]
  if (asked !== undefined || groups.length === 0) return []
  throw new AmbiguousInput(
    `${name} holds several ISMRMRD datasets: ${groups.join(', ')}.`,
    'Pick one with --data NAME.',
    groups.map((data) => ({ label: data, options: { data } })),
  )
}
