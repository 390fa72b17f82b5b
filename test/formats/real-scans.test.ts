import { describe, expect, it } from 'vitest'
import { withFiles } from '../../main/files.ts'
import { describeScan } from '../../src/formats/describe.ts'
import { resampled } from '../../src/formats/images/resample.ts'
import { readScan } from '../../src/formats/read-scan.ts'
import { mean, range } from '../../src/numerics/statistics.ts'
import { add3, placementOf } from '../../src/scan/geometry.ts'
import { planeOf } from '../../src/scan/image.ts'
import { displayOrientation, orientPlane } from '../../src/scan/orientation.ts'
import { readProfiles, sampleReader } from '../../src/scan/samples.ts'
import { dataPath, lacks } from '../support/environment.ts'
import { misfit, npyValues, reconstructed, referenceOf, scanOf } from './support.ts'

function correlation(a: Float32Array, b: Float32Array): number {
  const [first, second] = [a, b]
    .map((values) => ({ values, centre: mean(values) }))
    .map(({ values, centre }) => values.map((value) => value - centre))
  return Math.sqrt(1 - misfit(first, second) ** 2)
}

describe.skipIf(lacks('shared'))('real scans', () => {
  it.each([
    ['philips-cart2d', 'raw_002.list', [232, 230, 2], [256, 256]],
    ['philips-dixon', 'raw_000.data', [188, 137, 1], [320, 232]],
    ['philips-ffe-labraw', 'ffe.sin', [320, 155, 1], [512, 372]],
  ])(
    "%s matches its references, at the acquired and at the scanner's matrix",
    async (folder, file, own, matrix) => {
      const { image } = await reconstructed(dataPath(folder, file))
      expect(image.matrix).toEqual(own)
      expect(misfit(image.values, npyValues(dataPath(folder, 'reference.npy')))).toBeLessThan(1e-4)
      const full = await reconstructed(dataPath(folder, file), { matrix })
      expect(
        misfit(full.image.values, npyValues(dataPath(folder, 'reference_full.npy'))),
      ).toBeLessThan(1e-4)
    },
  )

  it('ee369c-spiral matches its complex reference with no flags', async () => {
    const { image } = await reconstructed(dataPath('ee369c-spiral', 'rt_spiral_03.mat'), {
      combine: 'none',
    })
    expect(
      misfit(image.values, npyValues(dataPath('ee369c-spiral', 'reference.npy'))),
    ).toBeLessThan(2e-3)
  })

  it("shows philips-ffe-labraw the same way up as the scanner's picture, and in the same place", async () => {
    const { scan, image } = await reconstructed(dataPath('philips-ffe-labraw', 'ffe.lab'), {
      matrix: [512, 372],
    })
    const shown = orientPlane(
      planeOf(image, { frame: 0, echo: 0, slice: 0 }),
      displayOrientation(scan.geometry),
    )
    const picture = await referenceOf(dataPath('philips-ffe-labraw', 'ffe.par'))
    const middle = picture.image.values.filter((_, i) => i % 512 >= 70 && i % 512 < 442)
    expect(correlation(shown.values, middle)).toBeGreaterThan(0.96)
    expect(displayOrientation(scan.geometry).letters).toEqual({
      left: 'R',
      right: 'L',
      top: 'H',
      bottom: 'F',
    })
    const [own, theirs] = [placementOf(scan, image.matrix)!, picture.placement!]
    const onOwnGrid = resampled(picture.image, theirs, own, image.matrix)
    expect([onOwnGrid.covered, correlation(onOwnGrid.image.values, image.values)]).toEqual([
      expect.closeTo(1, 2),
      expect.closeTo(0.97, 1.5),
    ])
    const topLeft = add3(own.originMm, own.stepsMm[0], 511)
    expect(
      Math.hypot(...add3(add3(theirs.originMm, theirs.stepsMm[0], 70), topLeft, -1)),
    ).toBeLessThan(0.625)
  })

  it('finds the same samples, noise and spokes in both exports of philips-radial3d', () =>
    withFiles(async (files) => {
      const [lab, list] = await Promise.all(
        ['radial.lab', 'raw_207.list'].map((name) =>
          readScan(dataPath('philips-radial3d', name), files),
        ),
      )
      const [a, b] = [lab, list].map((scan) =>
        readProfiles(scan, sampleReader(scan, files), range(2400), 0),
      )
      expect(Math.hypot(a[0] - 11.30431, a[1] + 129.18317)).toBeLessThan(1e-3)
      expect(misfit(a, b)).toBeLessThan(1e-5)
      expect(misfit(lab.noise![0], list.noise![0])).toBeLessThan(1e-5)
      expect(lab.notes[0].text).toMatch(/fit --traj halton/)
      if (lab.kind === 'cartesian' || list.kind === 'cartesian') throw new Error('Not radial')
      expect(misfit(lab.trajectory.coordinates, list.trajectory.coordinates)).toBeLessThan(1e-6)
      const radii = [0, 10, 63].map((n) =>
        Math.hypot(...lab.trajectory.coordinates.subarray(3 * n, 3 * n + 3)),
      )
      expect(radii).toEqual(
        [0.000663, 0.038931, 0.47576].map((radius) => expect.closeTo(radius, 5)),
      )
    }))

  it('reads the arms and the first sample of philips-spiral2d', () =>
    withFiles(async (files) => {
      const scan = await readScan(dataPath('philips-spiral2d', 'spiral.raw'), files)
      expect([...scan.profiles.ky.subarray(0, 4)]).toEqual([1, 23, 3, 21])
      expect([...readProfiles(scan, sampleReader(scan, files), [0], 0).subarray(0, 2)]).toEqual([
        expect.closeTo(-0.57339, 4),
        expect.closeTo(0.81879, 4),
      ])
    }))

  it.each([
    ['brain-16ch-v73/raw_data.mat', 96, 96, 16, 1, [96, 96, 1]],
    ['brain-npz/brain_8ch.npz', 256, 320, 8, 1, [256, 320, 1]],
    ['dixon-3echo/PKdata3.mat', 256, 192, 1, 3, [256, 192, 1]],
    ['espirit-brain/und2x2.hdr', 230, 180, 8, 1, [230, 180, 1]],
    ['grappa-ismrmrd/grappa2_1rep.h5', 256, 142, 4, 1, [256, 256, 1]],
    ['grappa-ismrmrd/meas_MID00349_FID09273_SNR_R3.h5', 384, 68, 14, 1, [192, 144, 1]],
    ['jemris-spiral-ismrmrd/signals_spiralout_clean_slc30.h5', 4940, 15, 1, 1, [220, 220, 1]],
    ['partial-fourier-brain/kdata_phase_error_severe.mat', 512, 288, 1, 1, [512, 512, 1]],
    ['philips-list-only/epi-cine.list', 320, 1836, 8, 1, [160, 153, 1]],
    ['philips-list-only/multi-echo.list', 320, 160, 8, 8, [160, 160, 1]],
    ['philips-list-only/two-mixes-3d.list', 58, 2850, 1, 1, [80, 80, 80]],
    ['philips-spiral2d/spiral.lab', 903, 650, 1, 1, [116, 116, 13]],
    ['radial-abdomen/radial_data.mat', 384, 600, 1, 1, [384, 384, 1]],
    ['vd-spiral-phantom/spiralexampledata.mat', 744, 18, 1, 1, [256, 256, 1]],
  ])('describes %s with no flags', async (path, samples, profiles, coils, echoes, matrix) => {
    expect(await withFiles((files) => describeScan(dataPath(path), files))).toMatchObject({
      samples,
      profiles,
      coils,
      echoes,
      matrix,
    })
  })

  it('asks for what a file does not say', async () => {
    const path = dataPath('octopus-spiral-20ch', 'rawdata_spiral.mat')
    await expect(scanOf(path)).rejects.toThrow(/--traj-unit/)
    expect(await scanOf(path, { fov: [384], trajUnit: 'metre' })).toMatchObject({
      matrix: [192, 192, 1],
      densityWeights: { length: 310 * 54 },
    })
    await expect(scanOf(dataPath('radial-abdomen', 'radial_data.mat'))).rejects.toThrow(
      /--traj golden-angle/,
    )
  })
})
