// A field of known size and direction, as arrows, as a map and as NIfTI.
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { writeField } from '../../main/export/field.ts'
import type { Reconstruction } from '../../main/workbench.ts'
import { shownOverlay } from '../../src/export/field/of-result.ts'
import { tint } from '../../src/export/field/overlay.ts'
import type { Field } from '../../src/scan/motion.ts'
import { lacks } from '../support/environment.ts'
import { runPython } from '../support/python.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { obliqueGeometry, randomExport } from './fixtures.ts'

const EVEN: Field = { shape: [1, 1, 1], spacingMm: [1, 1, 1], knotsMm: [3, -4, 12] }
const INDEX = { frame: 0, echo: 0, slice: 1 }

/** Voxels of 5 × 10 × 20 mm, with air in the first ten rows of each slice. */
function warped(facts = {}): Reconstruction {
  const made = randomExport({ matrix: [40, 20, 4] }, { fovMm: [200, 200, 80], ...facts })
  const values = made.image.values.map((_, i) => Number(i % 800 >= 400))
  return {
    ...made,
    image: { ...made.image, values },
    correction: { fields: [EVEN] },
  } as Reconstruction
}

describe('a displacement field', () => {
  it.each([
    [{}, [0.6, -0.4]],
    [{ turn: 90 }, [0.4, 0.6]],
    [{ flip: true }, [-0.6, -0.4]],
    [{ plane: 'yz' }, [-0.4, 0.6]],
  ] as const)('has arrows that turn with the picture: %j', (view, pixels) => {
    const { arrows, gain, largestMm } = shownOverlay(warped(), INDEX, view)
    expect([gain, largestMm]).toEqual([1, 13])
    expect(arrows.length).toBeGreaterThan(50)
    for (const [from, to] of arrows)
      for (const axis of [0, 1]) expect(to[axis] - from[axis]).toBeCloseTo(pixels[axis], 5)
  })

  it('colours the body, and leaves the air alone', () => {
    const rgba = tint(new Uint8ClampedArray(4 * 800), shownOverlay(warped(), INDEX, {}))
    expect([rgba[4 * 399], rgba[4 * 400] > 100]).toEqual([0, true])
  })

  it.skipIf(lacks('scipy'))('is written as vectors in the space of its NIfTI', async () => {
    const path = join(temporaryFolder(), 'field.nii.gz')
    await writeField(path, warped({ geometry: obliqueGeometry(0.7) }))
    const [shape, intent, voxels] = await runPython<[number[], string, number[]]>(
      `
      import nibabel
      nii = nibabel.load(args)
      vector = np.asanyarray(nii.dataobj)[7, 3, 2, 0]
      result = [nii.shape, nii.header.get_intent()[0], np.linalg.solve(nii.affine[:3, :3], vector)]`,
      path,
    )
    expect([shape, intent]).toEqual([[40, 20, 4, 1, 3], 'displacement vector'])
    voxels.forEach((value, axis) => expect(value).toBeCloseTo([0.6, -0.4, 0.6][axis], 4))
  })
})
