// Seeded damage to small files, after which a reader must give a result or a clear error.
import { dirname } from 'node:path'
import { expect } from 'vitest'
import { readScan } from '../../src/formats/read-scan.ts'
import { createRandom, type Random } from '../../src/numerics/random.ts'
import { range } from '../../src/numerics/statistics.ts'
import type { Files } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { readProfiles, sampleReader } from '../../src/scan/samples.ts'
import type { Contents } from './specimens.ts'

const RUNS = Number(process.env.STILLSCAN_MUTATIONS ?? 150)
const NUMBERS = ['0', '-1', '0.5', '65536', '2147483648', '99999999999999', '1e308', 'NaN', '']

function mutated(bytes: Buffer, random: Random): Buffer {
  const below = (limit: number) => Math.floor(random.uniform() * limit)
  // Headers come first, so early places are picked more often.
  const at = below(random.uniform() < 0.5 ? Math.min(400, bytes.length) : bytes.length)
  const spliced = (length: number, middle: Uint8Array) =>
    Buffer.concat([bytes.subarray(0, at), middle, bytes.subarray(at + length)])
  const ways = [
    () => bytes.subarray(0, at),
    () => spliced(1, Uint8Array.of(below(256))),
    () => spliced(1, Uint8Array.of(bytes[at] ^ (1 << below(8)))),
    () => spliced(4, Buffer.alloc(4, [0, 0x7f, 0xff][below(3)])),
    () => spliced(1 + below(40), Buffer.alloc(0)),
    () => spliced(0, bytes.subarray(below(bytes.length)).subarray(0, 130)),
    () =>
      Buffer.concat([
        bytes.subarray(0, at),
        Buffer.from(
          bytes.toString('latin1', at).replace(/\d+/, NUMBERS[below(NUMBERS.length)]),
          'latin1',
        ),
      ]),
  ]
  return ways[below(ways.length)]()
}

function inMemory(contents: Record<string, Buffer>): Files {
  return {
    exists: (path) => path in contents,
    siblings: (path) => Object.keys(contents).filter((other) => dirname(other) === dirname(path)),
    open: (path) => ({
      path,
      name: path,
      size: contents[path].length,
      readInto(target, offset) {
        if (
          target.length > 0 &&
          !(
            Number.isInteger(offset) &&
            offset >= 0 &&
            offset + target.length <= contents[path].length
          )
        )
          throw new Error(`A read outside ${path}`)
        target.set(contents[path].subarray(offset, offset + target.length))
      },
    }),
  }
}

export async function survives(
  contents: Contents,
  read: (path: string, files: Files, run: number) => Promise<unknown>,
) {
  const names = Object.keys(contents)
  const sound = Object.fromEntries(names.map((name) => [name, Buffer.from(contents[name])]))
  await read(names[0], inMemory(sound), 0)
  const faults: string[] = []
  let refused = 0
  for (const run of range(RUNS)) {
    const random = createRandom(run)
    const name = names[run % names.length]
    const once = mutated(sound[name], random)
    await read(
      names[0],
      inMemory({ ...sound, [name]: run % 5 ? once : mutated(once, random) }),
      run,
    ).catch((error) => {
      if (error instanceof InputError) refused++
      else faults.push(`Run ${run}, ${name}: ${error.stack}`)
    })
  }
  expect(faults.slice(0, 3)).toEqual([])
  expect(refused).toBeGreaterThan(0)
}

export async function readEverySample(path: string, files: Files, run: number) {
  const scan = await readScan(path, files, { allowPartial: run % 2 === 0 })
  for (const coil of range(scan.coils))
    readProfiles(scan, sampleReader(scan, files), range(scan.profiles.count), coil)
}
