import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { temporaryFolder } from '../support/temporary.ts'

const RELEASE = join(import.meta.dirname, '0073c6b')

/** A copy to work in, since opening a library writes to it. */
export function copyOfRelease(): string {
  const folder = temporaryFolder()
  cpSync(RELEASE, folder, { recursive: true })
  return folder
}

export function stored(name: string) {
  return JSON.parse(readFileSync(join(RELEASE, name), 'utf8'))
}

/** The recipe in an export as the release wrote it, found without the reader that is under test. */
export function recipeIn(name: string): Record<string, unknown> {
  if (name.endsWith('.json')) return stored(name)
  const text = readFileSync(join(RELEASE, name.replace(/\.npy$/, '.npy.json')), 'latin1')
  return JSON.parse(/\{"stillscan":.*/.exec(text)![0]).recipe
}

/** The float32 values of a .npy or a .nii. */
export function valuesIn(path: string): Float32Array {
  const bytes = readFileSync(path)
  const start = path.endsWith('.nii') ? bytes.readFloatLE(108) : 10 + bytes.readUInt16LE(8)
  return new Float32Array(new Uint8Array(bytes.subarray(start)).buffer)
}

/** The NRMSE against the image in one of the release's exports, with no scale fitted. */
export function errorAgainst(name: string, values: Float32Array): number {
  const released = valuesIn(join(RELEASE, name))
  if (values.length !== released.length) return Infinity
  return Math.hypot(...released.map((value, i) => value - values[i])) / Math.hypot(...released)
}
