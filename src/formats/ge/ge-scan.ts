import { dot } from '../../numerics/complex.ts'
import { range } from '../../numerics/statistics.ts'
import type { ByteSource, Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { note, rounded, warning, type Note } from '../../scan/notes.ts'
import { numberReader, type NumberFormat } from '../../scan/numbers.ts'
import { ask } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import { assembleScan } from '../core/assemble.ts'
import { RecordList } from '../core/records.ts'
import { unequalSizes } from '../cut-short.ts'
import { damaged } from '../damaged.ts'
import type { ReaderOptions } from '../read-options.ts'
import { designOf } from './design.ts'
import { CONVERT, FLAG, readHeader, readImageSection, type Header } from './header.ts'
import { readSliceTable } from './slice-table.ts'
import { posesOf, sidesMm, storedSlices } from './slices.ts'

export async function readGeScan(
  source: ByteSource,
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  const { name, path } = source
  const header = readHeader(source)
  const { flags, samples, echoes, receivers, samplesAt, passBytes, passes } = header
  const image = readImageSection(source, header)
  const design = designOf(name, header, image)
  const isVolume = (flags & FLAG.volume) !== 0
  const viewBytes = 2 * header.numberBytes * samples
  const imageBytes = viewBytes * header.storedViews
  const places = passBytes / (receivers * echoes * imageBytes)
  const [has, needs] = unequalSizes(source.size, samplesAt + passes * passBytes)
  const sizes = `${name} is ${has}, but its header describes ${needs}.`
  if (!Number.isInteger(places) || places * passes < header.slices)
    throw damaged(name, 'the sizes in its header do not agree')
  if (source.size > samplesAt + passes * passBytes || (isVolume && passes > 1))
    throw new InputError(
      `${isVolume && passes > 1 ? `${name} holds several 3D volumes.` : sizes} Stillscan does not know how its samples are arranged.`,
      CONVERT,
    )
  const table = readSliceTable(source, header, places)
  if (!table) throw damaged(name, 'its table of slices does not give each a place')
  const numbers: NumberFormat = { type: header.numberBytes === 2 ? 'int16' : 'int32' }
  const offsetOf = (pass: number, place: number, echo: number, line: number): number =>
    samplesAt + pass * passBytes + (place * echoes + echo) * imageBytes + (1 + line) * viewBytes
  const coilStride = passBytes / receivers
  const isThere = (offset: number): boolean =>
    offset + passBytes - coilStride + viewBytes <= source.size
  const centreLine = design.size[1] >> 1
  const centres = range(isVolume ? places : 0).map((place) => offsetOf(0, place, 0, centreLine))
  const slabChop = Number(alternates(source, numbers, samples, centres.filter(isThere)))
  const list = new RecordList(name)
  let excitation = 0
  for (const [pass, own] of Map.groupBy(storedSlices(table), (stored) => stored.pass)) {
    if (!isThere(offsetOf(pass, 0, 0, 0))) break
    for (let line = 0; line < design.lines; line++)
      for (const { place, slice, frame } of own) {
        const turns = (flags & FLAG.unchopped ? 0 : line) + slabChop * place
        for (let echo = 0; echo < echoes && isThere(offsetOf(pass, place, echo, line)); echo++)
          list.add({
            ...(isVolume ? { partition: place } : { slice, frame }),
            ...{ line, echo, samples, coils: receivers, coilStride, excitation },
            offset: offsetOf(pass, place, echo, line),
            centreSample: design.centreSample,
            phaseRad: Math.PI * (turns % 2),
            dwellS: 1 / (2000 * header.halfBandwidthKhz),
          })
        excitation++
      }
  }
  const hasTrains = design.referenceViews > 0 || /fse|cube/i.test(image?.sequence ?? '')
  const fovMm = image?.fovMm ?? (sidesMm(table[0])[0] || 0)
  const depth = isVolume ? header.slices : 1
  return assembleScan(
    {
      name,
      path,
      format: 'ge-pfile',
      header: {
        spaces: [
          {
            axes: [
              { size: design.centreSample === undefined ? samples + 1 : design.size[0] },
              { size: design.size[1], centre: centreLine, oversampling: design.phaseOversampling },
              { size: depth },
            ],
            fovMm: [fovMm, fovMm * design.phaseFovShare, depth * (image?.thicknessMm ?? 0)],
          },
        ],
        path: 'cartesian',
        poses: posesOf(table, isVolume),
        repetitionS: hasTrains ? undefined : image?.trS,
        echoTimesS: image?.echoTimesS.map((timeS) => (timeS > 0 ? timeS : undefined)),
      },
      records: list.finish(),
      samples: { kind: 'file', source, numbers },
      shortfall: source.size < samplesAt + passes * passBytes ? sizes : undefined,
      notes: caveats(name, header, { hasImageSection: image !== undefined, hasTrains }, options),
    },
    files,
    options,
  )
}

/** Whether neighbouring rows have opposite signs, as they would if the object lay at the slab's ends. */
function alternates(
  source: ByteSource,
  numbers: NumberFormat,
  samples: number,
  offsets: number[],
): boolean {
  const read = numberReader(source, numbers)
  const rows = offsets.map((offset) => {
    const row = new Float32Array(2 * samples)
    read(offset, row)
    return row
  })
  return rows.slice(1).reduce((total, row, i) => total + dot(row, rows[i]), 0) < 0
}

function caveats(
  name: string,
  { flags, revision }: Header,
  { hasImageSection, hasTrains }: { hasImageSection: boolean; hasTrains: boolean },
  { order }: ReaderOptions,
): Note[] {
  return [
    order === undefined &&
      note(
        'order-not-stored',
        `${name} does not say in which order its lines were taken, so rising order is assumed. ${hasTrains ? 'That is not the order of a fast spin echo: for playback and motion correction, give' : 'If it was another, give'} --order${hasTrains ? ' and --shot-length' : ''}.`,
        { remedies: hasTrains ? ask('order', 'shotLength') : ask('order') },
      ),
    note(
      'sides-unchecked',
      `The first pixel of ${name} is placed at the first corner that its header lists. This has not been checked against a scanner's picture, so check left and right against the anatomy.`,
    ),
    !hasImageSection &&
      warning(
        'ge-revision-unchecked',
        `Stillscan does not know where revision ${rounded(revision, 5)} keeps the sequence, the matrix and TR, so every view of ${name} is taken as a Cartesian line. If the image is wrong, convert the file with ge_to_ismrmrd.`,
      ),
    (flags & FLAG.volume) !== 0 &&
      warning(
        'ge-volume-unchecked',
        `${name} is a 3D scan, and its stored slices are taken as rising kz. No real 3D P-file has been checked, so compare the image with the scanner's.`,
      ),
  ].filter((said) => said !== false)
}
