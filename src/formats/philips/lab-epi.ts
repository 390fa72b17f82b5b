// EPI in a .lab/.raw export: uneven samples are regridded, and the reference train removes the ghost.
import { applyPhaseRamp, type ComplexArray } from '../../numerics/complex.ts'
import { range } from '../../numerics/statistics.ts'
import { note, warning } from '../../scan/notes.ts'
import type { CartesianScan } from '../../scan/scan.ts'
import { damaged } from '../damaged.ts'
import { ColumnFilter } from '../epi/column-filter.ts'
import { ghostCorrection } from '../epi/ghost.ts'
import { regridder } from '../epi/regrid.ts'
import { gatherRows } from '../in-memory.ts'
import { centredIndex, centringPhaseRad, type PhilipsAxes } from './encoding.ts'
import { labelReader, type LabExport } from './lab-export.ts'
import { CONTROL, type Label } from './lab-labels.ts'
import { cartesianPhilipsScan, type PhilipsExport } from './philips-scan.ts'

export function isEpi({ sin, labels }: LabExport, readouts: Label[]): boolean {
  return (
    sin.array('nus_encoding_numbers').length > 0 ||
    (readouts.some(({ reversed }) => reversed) &&
      labels.some(({ control }) => control === CONTROL.epiReference))
  )
}

export function epiLabScan(
  source: LabExport,
  exported: PhilipsExport & { readouts: Label[] },
  variants: PhilipsAxes[],
): CartesianScan {
  const { name, readouts, profiles, locations, notes } = exported
  const variantOf = (profile: number): PhilipsAxes =>
    variants[profiles.echo[profile] * locations.length + profiles.slice[profile]]
  const regridded = readouts.map((label, p) => ({
    ...label,
    samples: variantOf(p)[0].kLast - variantOf(p)[0].kFirst + 1,
  }))
  const scan = cartesianPhilipsScan({ ...exported, readouts: regridded }, variants)
  const [x] = variants[0]
  const grid = { first: x.kFirst, count: x.kLast - x.kFirst + 1 }
  const onGrid = evenSampler(source, grid)
  const filter = new ColumnFilter(grid, grid.count)
  const references = source.labels.filter(
    ({ control, mix }) => control === CONTROL.epiReference && mix === readouts[0].mix,
  )
  const corrections = locations.map((location) => {
    const own = references.filter(({ loca }) => loca === location)
    const train = (own.length > 0 ? own : references).filter(
      ({ offset, storedBytes }) => offset + storedBytes <= source.raw.size,
    )
    if (train.length === 0) return undefined
    const read = labelReader(source, train)
    return ghostCorrection(
      train.map(({ reversed }, i) => ({
        reversed,
        coils: range(scan.coils).map((coil) => filter.columns(onGrid(read(i, coil)))),
      })),
    )
  })
  notes.push(
    corrections.includes(undefined)
      ? warning(
          'epi-ghost-uncorrected',
          `${name} is an EPI scan without a reference train, so the image may show a ghost.`,
        )
      : note(
          'epi-ghost-corrected',
          `${name} is an EPI scan. Its ghost is corrected from the reference train.`,
        ),
  )
  const read = labelReader(source, readouts)
  const values = gatherRows(scan, (profile, coil, row) => {
    const { ky, kz, reversed } = readouts[profile]
    const [x, y, z] = variantOf(profile)
    const samples = onGrid(read(profile, coil))
    const correction = corrections[profiles.slice[profile]]
    if (correction) filter.apply(samples, reversed ? correction.reversed : correction.forward)
    applyPhaseRamp(
      samples,
      centringPhaseRad(x, grid.first) + centringPhaseRad(y, ky) + centringPhaseRad(z, kz),
      centringPhaseRad(x, 1),
    )
    for (let n = 0; n < grid.count; n++) {
      const at = 2 * (centredIndex(x, grid.first + n) - scan.axes[0].first)
      row[at] = samples[2 * n]
      row[at + 1] = samples[2 * n + 1]
    }
  })
  return { ...scan, storage: { kind: 'memory', values } }
}

function evenSampler(
  { name, sin }: LabExport,
  grid: { first: number; count: number },
): (samples: ComplexArray) => ComplexArray {
  const positions = sin.array('nus_encoding_numbers')
  const regrid = positions.length > 0 ? regridder(name, positions, grid) : undefined
  return (samples) => {
    if (samples.length !== 2 * (positions.length || grid.count))
      throw damaged(
        name,
        `an echo has ${samples.length / 2} samples, where ${sin.name} describes ${positions.length || grid.count}`,
      )
    if (!regrid) return samples
    const row = new Float32Array(2 * grid.count)
    regrid(samples, row)
    return row
  }
}
