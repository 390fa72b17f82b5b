import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import type { AmbiguousInput } from '../../src/formats/ambiguous-input.ts'
import { lacks } from '../support/environment.ts'
import { checkCase } from './generated-cases.ts'
import { generate, scanOf } from './support.ts'

const skipped = lacks('scipy')
const { folder, cases } = skipped ? { folder: '', cases: [] } : await generate('arrays.py')

describe.skipIf(skipped)('arrays written by NumPy, SciPy and h5py', () => {
  it.each(cases)('$file $options', (entry) => checkCase(folder, entry))

  it.each(['two.npz', 'slices.npy', 'spokes.npy', 'half.npy', 'spiral-per-metre.npz'])(
    'offers candidates for %s that each open',
    async (file) => {
      const { candidates }: AmbiguousInput = await scanOf(join(folder, file)).catch(
        (error) => error,
      )
      expect(candidates.length).toBeGreaterThan(1)
      for (const { options } of candidates)
        expect((await scanOf(join(folder, file), options)).profiles.count).toBeGreaterThan(0)
    },
  )
})
