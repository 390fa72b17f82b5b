import type { Command } from 'commander'
import { readTrace, type TraceOptions } from '../../src/formats/traces/read-trace.ts'
import { extent } from '../../src/numerics/statistics.ts'
import { grouped, rounded } from '../../src/scan/notes.ts'
import { withFiles } from '../files.ts'
import { printFacts } from './facts.ts'
import { addTraceFlags } from './trace-flags.ts'

export function define(command: Command): void {
  command
    .argument(
      '<FILE>',
      'A motion trace: text, .xlsx, SCANPHYSLOG, BIDS physiology, Siemens logs, LabChart, AcqKnowledge, Varian .vxp, MAT or .npy; or a scan that holds navigators or a breathing waveform.',
    )
    .option('--json', 'Prints JSON.')
  addTraceFlags(command).action(describeTrace)
}

async function describeTrace(
  path: string,
  flags: TraceOptions & { json?: boolean },
): Promise<void> {
  const reading = await withFiles((files) => readTrace(path, files, flags))
  const { trace, columns, column, scanStartS, scanEndS } = reading
  const samples = trace.values.length
  const seconds = Number((trace.timesS[samples - 1] - trace.timesS[0]).toPrecision(12))
  const [min, max] = extent(trace.values)
  const unit = reading.isBelt ? 'a.u.' : trace.unit
  if (flags.json)
    console.log(
      JSON.stringify(
        { samples, seconds, min, max, unit, column, columns, scanStartS, scanEndS },
        undefined,
        2,
      ),
    )
  else {
    printFacts([
      ['Samples', `${grouped(samples)}, at ${rounded((samples - 1) / seconds, 4)} Hz`],
      ['Duration', `${rounded(seconds, 6)} s`],
      ['Range', `${rounded(min, 5)} to ${rounded(max, 5)} ${unit}`],
      ['Column', columns.length > 1 && `${columns[column]}, of ${columns.join(', ')}`],
      [
        'Scan starts',
        scanStartS !== undefined &&
          `${rounded(scanStartS - trace.timesS[0], 6)} s after the first sample`,
      ],
      [
        'Scan ends',
        scanEndS !== undefined &&
          `${rounded(scanEndS - trace.timesS[0], 6)} s after the first sample`,
      ],
    ])
  }
  for (const { level, text } of reading.notes) console.error(`${level}: ${text}`)
}
