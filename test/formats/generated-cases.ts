import { join } from 'node:path'
import { expect } from 'vitest'
import { InputError } from '../../src/scan/input-error.ts'
import { misfit, npyValues, reconstructed, type Case } from './support.ts'

export async function checkCase(
  folder: string,
  { file, options, shape, tolerance = 1e-4, says }: Case,
) {
  const result = reconstructed(join(folder, file), options)
  if (!shape) {
    await expect(result).rejects.toThrow(InputError)
    return expect(result).rejects.toThrow(new RegExp(says!))
  }
  const { image, said } = await result
  expect([image.frames, image.echoes, ...image.matrix.toReversed()]).toEqual(shape)
  expect(misfit(image.values, npyValues(join(folder, `${file}.truth`)))).toBeLessThan(tolerance)
  if (says) expect(said).toMatch(new RegExp(says))
}
