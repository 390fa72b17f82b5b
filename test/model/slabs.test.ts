import { expect, it } from 'vitest'
import { withFiles } from '../../main/files.ts'
import { evenStarts, type Equations } from '../../src/model/equations.ts'
import { displacementsOn } from '../../src/model/field.ts'
import { forwardModel } from '../../src/model/model.ts'
import { partsOf } from '../../src/model/parts.ts'
import { subdivided } from '../../src/motion/warp/guess.ts'
import { Workspace } from '../../src/numerics/kernels/workspace.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { product, range } from '../../src/numerics/statistics.ts'
import { solveInSlabs } from '../../src/recon/slabs.ts'
import { AT_REST, type Field } from '../../src/scan/motion.ts'
import type { Vec3 } from '../../src/scan/scan.ts'
import { inlineRunner } from '../../src/work/task.ts'
import { relativeError } from '../numerics/direct-sums.ts'

const SHAPE: Vec3 = [45, 12, 14]
const VOXEL_MM: Vec3 = [2, 3, 4]
const random = createRandom(1)
/** Along z, the field goes from −6 mm to 6 mm across x, so each slab has its own. */
const FIELD: Field = {
  shape: [7, 4, 5],
  spacingMm: [22.5, 36, 28],
  knotsMm: range(3 * 140).map((n) => (n < 280 ? 1.5 : 3 * ((n % 7) - 3)) + random.within(0.5)),
}

function volume(value: (x: number, y: number, z: number) => number[]) {
  const [width, height] = SHAPE
  return Float32Array.from(
    range(product(SHAPE)).flatMap((i) =>
      value(i % width, Math.floor(i / width) % height, Math.floor(i / width / height)),
    ),
  )
}

it('slabs give back an object that was warped whole, across their seams', async () => {
  const object = volume((x, y, z) => {
    const size = Math.exp(-(((x - 22) / 17) ** 8) - ((y - 6) / 3) ** 2 - ((z - 7) / 2.5) ** 2)
    return [size * (2 + Math.sin(x / 2)), size * Math.cos(x / 3)]
  })
  const maps = [0, 1].map((c) => [
    volume((x, y) => [Math.cos(x / 20 + y / 9 + (c * Math.PI) / 2), 0]),
  ])
  const rows = range(12 * 14)
  const open: Equations = {
    shape: SHAPE,
    voxelMm: VOXEL_MM,
    positions: {
      kind: 'lines',
      ky: Int32Array.from(rows, (row) => Math.floor(row / 14) - 6),
      kz: Int32Array.from(rows, (row) => (row % 14) - 7),
    },
    starts: evenStarts(rows.length, 45),
    weights: new Float32Array(product(SHAPE)).fill(1),
    coils: [],
    stateOf: Uint32Array.from(rows, (row) => Number(row >= 6 * 14)),
    states: [AT_REST, { ...AT_REST, breath: 1 }],
    field: FIELD,
    coilsMove: false,
  }
  const coils = maps.map((own) => {
    const space = new Workspace()
    return forwardModel(space, partsOf(space, open), [own]).forward(object).slice()
  })
  const equations = { ...open, coils, weights: open.weights.map(() => 1 / product(SHAPE)) }
  const plan = { method: 'sense', lambda: 0, iterations: 15 } as const
  const solved = await withFiles((files) =>
    solveInSlabs(equations, plan, inlineRunner({ files, progress: () => undefined }), maps, 4),
  )
  expect(relativeError(solved, object)).toBeLessThan(0.01)
})

it('a field on twice the pieces is the same field', () => {
  const [coarse, fine] = [FIELD, subdivided(FIELD)].map((own) =>
    displacementsOn(own, SHAPE, VOXEL_MM),
  )
  for (const axis of range(3)) expect(relativeError(fine[axis], coarse[axis])).toBeLessThan(1e-5)
})
