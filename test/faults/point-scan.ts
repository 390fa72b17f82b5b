import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs'
import { join } from 'node:path'

export const SIZE = 32
const COILS = 2
const VECTOR_BYTES = 8 * SIZE
const GIB = 2 ** 30
const COLUMNS = 'mix dyn card echo loca chan extr1 extr2 ky kz n.a. aver sign rf grad enc rtop rr'

function vectorLine(type: string, coil: number, ky: number, bytes: number, offset: number) {
  return `  ${type} 0 0 0 0 0 ${coil} 0 0 ${ky} 0 0 0 1 0 0 0 0 0 ${bytes} ${offset}`
}

function header() {
  const centred = `${-SIZE / 2} ${SIZE / 2 - 1}`
  const facts = {
    number_of_mixes: 1,
    number_of_encoding_dimensions: 2,
    number_of_echoes: 1,
    number_of_locations: 1,
    kx_range: centred,
    ky_range: centred,
    kx_oversample_factor: 1,
    ky_oversample_factor: 1,
    'X-resolution': SIZE,
    'Y-resolution': SIZE,
    X_range: centred,
    Y_range: centred,
  }
  return [
    '# === GENERAL INFORMATION ===',
    ...Object.entries(facts).map(([name, value]) => `.    0    0    0  ${name} : ${value}`),
    '# === START OF DATA VECTOR INDEX ===',
    `# typ ${COLUMNS} size offset`,
  ]
}

/**
 * Writes a Philips scan of one central point, and returns its .list. `holeGib` puts that much
 * rejected data into the middle of the .data, as a hole that takes no room on the disk.
 */
export function writePointScan(folder: string, { brightness = 1, holeGib = 0 } = {}) {
  const lines = header()
  const data = openSync(join(folder, 'scan.data'), 'w')
  const samples = Float32Array.from({ length: 2 * SIZE }, (_, i) => (i % 2 ? 0 : brightness))
  let offset = 0
  for (let ky = -SIZE / 2; ky < SIZE / 2; ky++) {
    for (let gib = 0; ky === 0 && gib < holeGib; gib++, offset += GIB) {
      lines.push(vectorLine('REJ', 0, ky, GIB, offset))
    }
    for (let coil = 0; coil < COILS; coil++, offset += VECTOR_BYTES) {
      lines.push(vectorLine('STD', coil, ky, VECTOR_BYTES, offset))
      writeSync(data, samples, 0, VECTOR_BYTES, offset)
    }
  }
  closeSync(data)
  lines.push('# === END OF DATA VECTOR INDEX ===', '# === END OF DATA DESCRIPTION FILE ===')
  writeFileSync(join(folder, 'scan.list'), lines.join('\n') + '\n')
  return join(folder, 'scan.list')
}

/** The values of a float32 .npy. */
export function valuesIn(path: string) {
  const bytes = readFileSync(path)
  return new Float32Array(new Uint8Array(bytes.subarray(10 + bytes.readUInt16LE(8))).buffer)
}

export function peakOf(values: Float32Array) {
  return values.reduce((a, b) => Math.max(a, b))
}
