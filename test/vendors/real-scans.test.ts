import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { placementOf, type Placement } from '../../src/scan/geometry.ts'
import type { Image } from '../../src/scan/image.ts'
import { shotsOf } from '../../src/scan/shots.ts'
import { misfit, npyValues, reconstructed, referenceOf } from '../formats/support.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { along, dot } from './object.ts'
import { codesOf } from './support.ts'

function pathOf(set: string) {
  return dataPath(set, readdirSync(dataPath(set)).find((name) => /\.(dat|7)$/.test(name)) ?? '')
}

/** A 2D array may be stored in Fortran's order. */
function inRows(path: string, width: number) {
  const values = npyValues(path)
  if (!readFileSync(path, 'latin1').includes("'fortran_order': True")) return values
  return values.map((_, i) => values[(i % width) * (values.length / width) + Math.floor(i / width)])
}

/** Each voxel of ours against the scanner's nearest one, in the patient's frame. */
function misfitFromScanner(
  ours: Image,
  own: Placement,
  theirs: Pick<Image, 'matrix' | 'values'>,
  { originMm, stepsMm }: Placement,
) {
  const [width, height] = ours.matrix
  const shown = ours.values.map((_, i) => {
    const at = along(
      own.originMm,
      [own.stepsMm[0], i % width],
      [own.stepsMm[1], Math.floor(i / width) % height],
      [own.stepsMm[2], Math.floor(i / width / height)],
      [originMm, -1],
    )
    const [x, y, z] = stepsMm.map((step) => Math.round(dot(at, step) / dot(step, step)))
    return theirs.values[(z * theirs.matrix[1] + y) * theirs.matrix[0] + x] ?? 0
  })
  return misfit(ours.values, shown)
}

describe.skipIf(lacks('shared'))('real scans of Siemens, Bruker and GE', () => {
  it.each<[string, number, number, string[]?]>([
    ['bruker-pv360-rare', 108, 0.001],
    ['bruker-pv5-tripilot', 384, 0.001],
    ['bruker-pv6-3d', 512, 0.001],
    ['bruker-pv6-flash', 384, 0.001],
    ['bruker-pv6-rare', 120, 0.001],
    ['ge-fse', 384, 0.001],
    ['ge-gre', 896, 0.001],
    ['siemens-vb-grappa', 44, 0.01],
    ['siemens-vb-pulseq', 256, 0.001],
    ['siemens-vb-radial', 256, 0.02],
    ['siemens-ve-3echo', 256, 0.001],
    ['siemens-ve-epi', 1, 0.03],
    ['siemens-ve-gre', 256, 0.001],
    ['siemens-ve-partial-echo', 256, 0.001],
    ['siemens-ve-spin-echo', 64, 0.001],
    ['siemens-xa-brain', 128, 0.001, ['pulseq-sequence-missing']],
  ])('%s matches its reference, in %i shots', async (set, shots, tolerance, warnings = []) => {
    const { scan, image } = await reconstructed(pathOf(set))
    const reference = dataPath(
      set,
      set.endsWith('grappa') ? 'reference-grappa.npy' : 'reference.npy',
    )
    expect(misfit(image.values, inRows(reference, image.matrix[0]))).toBeLessThan(tolerance)
    expect([shotsOf(scan).count, codesOf(scan, 'warning')]).toEqual([shots, warnings])
  })

  it.each<[string, number[]]>([
    ['bruker-pv360-rare', [160, 100]],
    ['bruker-pv6-rare', [128, 128]],
  ])('%s lies where its 2dseq does', async (set, matrix) => {
    const { scan, image } = await reconstructed(pathOf(set), { matrix })
    const { image: theirs, placement } = await referenceOf(dataPath(set))
    expect(
      misfitFromScanner(image, placementOf(scan, image.matrix)!, theirs, placement!),
    ).toBeLessThan(0.01)
  })

  it('siemens-vb-pulseq lies where its DICOM does', async () => {
    const { scan, image } = await reconstructed(pathOf('siemens-vb-pulseq'))
    const bytes = readFileSync(dataPath('siemens-vb-pulseq', 'scanner.npy'))
    const values = Float32Array.from(new Uint16Array(Uint8Array.from(bytes.subarray(128)).buffer))
    const placement: Placement = {
      originMm: [9.298, -132.959, 128],
      stepsMm: [
        [0, 1, 0],
        [0, 0, -1],
        [3, 0, 0],
      ],
    }
    expect(
      misfitFromScanner(
        image,
        placementOf(scan, image.matrix)!,
        { matrix: [256, 256, 1], values },
        placement,
      ),
    ).toBeLessThan(0.035)
  })

  it('siemens-xa-brain has its forehead, at low y, towards the front', async () => {
    const { scan } = await reconstructed(pathOf('siemens-xa-brain'))
    expect(scan.geometry?.directions[1][1]).toBeCloseTo(1)
  })
})
