// A process reads many HDF5 files, and none may suffer from the one before it.
import { File, type Dataset } from 'h5wasm'
import { describe, expect, it } from 'vitest'
import { withInstance } from '../../src/formats/hdf5/instance.ts'
import { withHdf5, type Hdf5 } from '../../src/formats/hdf5/open.ts'
import type { ByteSource } from '../../src/scan/files.ts'

const VALUES = Float64Array.of(1, 2, 3)
const bytes = await withInstance(({ FS }) => {
  const file = new File('/values', 'w')
  file.create_dataset({ name: 'values', data: VALUES })
  file.close()
  return FS.readFile('/values')
})
const sourceOf = (name: string, content: Uint8Array): ByteSource => ({
  path: name,
  name,
  size: content.length,
  readInto: (target, offset) => target.set(content.subarray(offset, offset + target.length)),
})
const sound = sourceOf('sound.h5', bytes)
const broken = sourceOf('broken.h5', bytes.with(Buffer.from(bytes).lastIndexOf('OHDR'), 0))
const values = ({ file }: Hdf5) => (file.get('values') as Dataset).value
const memory = () => withHdf5(sound, ({ module }) => module.HEAPU8.buffer)
const isKept = async (action: () => Promise<unknown>) => {
  const before = await memory()
  await action()
  return before === (await memory())
}

describe('the instance of h5wasm', () => {
  it('is kept after a sound file', async () => {
    expect(await isKept(() => withHdf5(sound, values))).toBe(true)
  })

  it('is replaced after a damaged file', async () => {
    const refuse = () => expect(withHdf5(broken, values)).rejects.toThrow('broken.h5 is damaged')
    expect(await isKept(refuse)).toBe(false)
  })

  it('is replaced after a failure that the reader catches', async () => {
    const goOn = () => withHdf5(broken, (hdf5) => expect(() => values(hdf5)).toThrow('HDF5'))
    expect(await isKept(goOn)).toBe(false)
  })

  it('reads a sound file after its memory was overwritten unnoticed', async () => {
    new Uint8Array(await memory()).fill(0xff)
    expect(await withHdf5(sound, values)).toEqual(VALUES)
  })

  it('tells sound files from damaged ones that are opened at the same time', async () => {
    const results = await Promise.all(
      [broken, sound, broken, sound].map((source) => withHdf5(source, values).catch(() => 'bad')),
    )
    expect(results).toEqual(['bad', VALUES, 'bad', VALUES])
  })
})
