// An EPI .list carries its own corrections: FRX for the receiver's response and PHX for the ghost.
import { multiply, type ComplexArray } from '../../numerics/complex.ts'
import { clamp } from '../../numerics/statistics.ts'
import type { ByteSource, Files } from '../../scan/files.ts'
import { note, warning } from '../../scan/notes.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'
import { correctedInMemory } from '../in-memory.ts'
import { readVector } from './data-file.ts'
import type { Run } from './list-rows.ts'
import type { ListText } from './list-text.ts'

interface EpiExport {
  list: ListText
  data: ByteSource
  readouts: Run[]
  channels: number[]
  bins: number
}

export async function withEpiCorrections(
  scan: CartesianScan,
  { list, data, readouts, channels, bins }: EpiExport,
  files: Files,
): Promise<CartesianScan> {
  if (!list.runs.some(({ type }) => type === 'PHX')) {
    if (readouts.some(({ reversed, grad }) => reversed && grad > 0))
      scan.notes.push(
        warning(
          'epi-ghost-uncorrected',
          `${list.name} is an EPI scan without its phase correction (PHX rows), so the image may show a ghost.`,
        ),
      )
    return scan
  }
  const { ColumnFilter } = await import('../epi/column-filter.ts')
  const filter = new ColumnFilter(scan.axes[0], bins)
  const tables = ['FRX', 'PHX'].map((type) => list.runs.filter((run) => run.type === type))
  const known = new Map<string, ComplexArray>()
  const factorsOf = (readout: Run, channel: number): ComplexArray => {
    const factors = new Float32Array(2 * bins).map((_, i) => 1 - (i % 2))
    for (const runs of tables) {
      const match = bestMatch(list, runs, readout, channel)
      if (!match) continue
      const vector = readVector(data, list.offsets[match.row], match.run.samples)
      if (!vector) throw damaged(data.name, `a ${match.run.type} correction cannot be read`)
      multiply(factors, overAllBins(vector, bins))
    }
    return factors
  }
  scan.notes.push(
    note(
      'epi-ghost-corrected',
      `${list.name} is an EPI scan. The scanner's own ghost correction (PHX) is applied.`,
    ),
  )
  return correctedInMemory(scan, files, (profile, coil, row) => {
    const readout = readouts[profile]
    const key = [
      readout.echo,
      readout.loca,
      readout.reversed,
      readout.rf,
      readout.grad,
      coil,
    ].join()
    const factors = known.get(key) ?? factorsOf(readout, channels[coil])
    known.set(key, factors)
    filter.apply(row, factors)
  })
}

/** The polarity must match. Of the other labels, the scanner often stores only the first value. */
function bestMatch(
  { channels }: ListText,
  runs: Run[],
  readout: Run,
  channel: number,
): { run: Run; row: number } | undefined {
  let best: { run: Run; row: number; score: number } | undefined
  for (const run of runs) {
    if (run.mix !== readout.mix || run.reversed !== readout.reversed) continue
    for (let row = run.firstRow; row < run.firstRow + run.rows; row++) {
      const score = [
        run.echo === readout.echo,
        run.loca === readout.loca,
        run.rf === readout.rf,
        run.grad === readout.grad,
        channels[row] === channel,
      ].reduce((total, matches) => 2 * total + Number(matches), 0)
      if (!best || score > best.score) best = { run, row, score }
    }
  }
  return best
}

/** A vector covers the image's columns. The oversampled ones beside them take the nearest value. */
function overAllBins(vector: ComplexArray, bins: number): ComplexArray {
  const count = vector.length / 2
  const first = (bins >> 1) - (count >> 1)
  return new Float32Array(2 * bins).map(
    (_, i) => vector[2 * clamp((i >> 1) - first, 0, count - 1) + (i % 2)],
  )
}
