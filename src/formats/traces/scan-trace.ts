// A scan's own file, given as the trace.
import type { OwnTrace } from '../navigators/own-trace.ts'
import type { Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Scan } from '../../scan/scan.ts'
import { findFormat } from '../find-format.ts'
import { identify } from '../identify.ts'
import type { ReadOptions } from '../read-options.ts'

/** How the recipe reads the scan, and the timing that it gives it. */
export interface ScanContext {
  options?: Pick<ReadOptions, 'mix' | 'data' | 'allowPartial'>
  prepare?: (scan: Scan) => Scan
}

/** Nothing if the file is not a scanner's. */
export async function scanTrace(
  path: string,
  files: Files,
  {
    traceColumn,
    traceDt,
    traceUnit,
  }: { traceColumn?: string; traceDt?: number; traceUnit?: string },
  { options, prepare }: ScanContext,
): Promise<OwnTrace | undefined> {
  if (!(await isScannerFile(path, files))) return undefined
  const { readOwnTrace } = await import('../navigators/own-trace.ts')
  const own = await readOwnTrace(path, files, { ...options, column: traceColumn }, prepare)
  if (traceDt !== undefined || traceUnit !== undefined)
    throw new InputError(
      `${own.trace.name} has the clock and the unit of its scan.`,
      'Leave out --trace-dt and --trace-unit. --tr sets the clock, and --trace-gain the scale.',
    )
  return own
}

async function isScannerFile(path: string, files: Files): Promise<boolean> {
  const found = findFormat(path, files)
  // Files of arrays may hold a trace.
  if (!found || found.format.takes?.includes('axes')) return false
  const source = files.open(found.lead)
  return identify(source) !== 'hdf5' || (await import('../hdf5/hdf5-scan.ts')).isIsmrmrd(source)
}
