import { describe, expect, test } from 'vitest'
import { evenStarts, type Equations } from '../../src/model/equations.ts'
import { cartesianFourier, scatteredFourier } from '../../src/model/fourier.ts'
import { linearisedPart } from '../../src/model/linearised.ts'
import { forwardModel, measuredSamples } from '../../src/model/model.ts'
import { mover, warper } from '../../src/model/move.ts'
import {
  applyNormal,
  blocks,
  chain,
  identity,
  stack,
  type Operator,
} from '../../src/model/operator.ts'
import { partsOf } from '../../src/model/parts.ts'
import { coil, weigh } from '../../src/model/pointwise.ts'
import { smoothMap } from '../../src/model/smooth-maps.ts'
import { Workspace } from '../../src/numerics/kernels/workspace.ts'
import { designKernel } from '../../src/numerics/nufft/design.ts'
import { Nufft } from '../../src/numerics/nufft/nufft.ts'
import { createRandom } from '../../src/numerics/random.ts'
import { product, range } from '../../src/numerics/statistics.ts'
import { AT_REST, type Field, type Pose } from '../../src/scan/motion.ts'
import type { Vec3 } from '../../src/scan/scan.ts'
import {
  directForward,
  randomComplex,
  randomPoints,
  relativeError,
} from '../numerics/direct-sums.ts'

const VOXEL_MM: Vec3 = [1, 1.2, 1.5]
const ROWS = 12

const dimensionsOf = (shape: Vec3) => (shape[2] > 1 ? 3 : 2)

function posesFor(shape: Vec3): Pose[] {
  const is3D = Number(shape[2] > 1)
  return [
    { turnsRad: [0, 0, 0], shiftMm: [0, 0, 0], phaseRad: 0 },
    { turnsRad: [0.2 * is3D, -0.15 * is3D, 0.4], shiftMm: [1.3, -0.7, 0.9 * is3D], phaseRad: 0 },
    { turnsRad: [0, 0, 0], shiftMm: [-0.6, 1.4, 0], phaseRad: 0.8 },
  ]
}

/** Rows near the centre, of which some repeat a line, with uneven weights. The poses take turns. */
function equationsFor(shape: Vec3, kind: 'lines' | 'scattered', coilsMove = false): Equations {
  const random = createRandom(3)
  const dimensions = dimensionsOf(shape)
  const steps = (size: number) =>
    Int32Array.from(range(ROWS), () => Math.round(random.within(size > 1 ? size / 5 : 0)))
  const k = randomPoints(ROWS * shape[0], dimensions, 4)
  const nufft = { kernel: designKernel({ tolerance: 1e-4 }, dimensions) }
  return {
    shape,
    voxelMm: VOXEL_MM,
    positions:
      kind === 'lines'
        ? { kind, ky: steps(shape[1]), kz: steps(shape[2]) }
        : {
            kind,
            k: { dimensions, coordinates: k.coordinates.map((at) => at / 2) },
            matrix: shape.slice(0, dimensions),
            nufft,
          },
    starts: evenStarts(ROWS, shape[0]),
    weights: new Float32Array(ROWS * shape[0]).map(() => 1 + random.within(0.9)),
    coils: [],
    stateOf: Uint32Array.from(range(ROWS), (row) => row % 3),
    states: posesFor(shape),
    coilsMove,
  }
}

type Maker = (space: Workspace, shape: Vec3, image: (seed: number) => Float32Array) => Operator

const modelOf =
  (kind: 'lines' | 'scattered', coilsMove?: boolean): Maker =>
  (space, shape, image) =>
    forwardModel(space, partsOf(space, equationsFor(shape, kind, coilsMove)), [
      [image(1)],
      [image(2)],
    ])

/** Rough, and large enough to wrap around the smaller shapes. */
function fieldFor(shape: Vec3): Field {
  const knots = shape.map((size) => Math.min(size, 4)) as Vec3
  const random = createRandom(5)
  const knotsMm = range(3 * product(knots)).map(() => 8 * random.normal())
  return { shape: knots, spacingMm: [5, 6, 7], knotsMm }
}

const OPERATORS: Record<string, Maker> = {
  identity: (_, shape) => identity(product(shape)),
  weights: (space, shape, image) => weigh(space, 'w', image(1).subarray(0, product(shape))),
  'a coil': (space, _, image) => coil(space, [image(1)]),
  'a coil with two maps': (space, _, image) => coil(space, [image(1), image(2)]),
  'a turn and a shift': (space, shape) => mover(space, shape, VOXEL_MM)(posesFor(shape)[1]),
  'a shift': (space, shape) => mover(space, shape, VOXEL_MM)(posesFor(shape)[2]),
  'a warp': (space, shape) =>
    warper(space, shape, VOXEL_MM, fieldFor(shape))({ ...AT_REST, breath: -0.7 }),
  'the model with a warp': (space, shape, image) => {
    const equations = equationsFor(shape, 'lines')
    const states = equations.states.map((_, n) => ({ ...AT_REST, breath: 0.4 * n }))
    const parts = partsOf(space, { ...equations, states, field: fieldFor(shape) })
    return forwardModel(space, parts, [[image(1)], [image(2)]])
  },
  'the model with one weight on each line': (space, shape, image) => {
    const equations = equationsFor(shape, 'lines')
    const weights = equations.weights.map((_, i) => equations.weights[i - (i % shape[0])])
    return forwardModel(space, partsOf(space, { ...equations, weights }), [[image(1)], [image(2)]])
  },
  'lines, of which one repeats': (space, shape) =>
    cartesianFourier(space, shape, {
      ky: Int32Array.of(-2, 1, 0, 1),
      kz: shape[2] > 1 ? Int32Array.of(0, -1, 1, -1) : new Int32Array(4),
    }),
  'some scattered points': (_, shape) => {
    const dimensions = dimensionsOf(shape)
    const options = { kernel: designKernel({}, dimensions) }
    const nufft = new Nufft(randomPoints(40, dimensions, 1), shape.slice(0, dimensions), options)
    return scatteredFourier(nufft, 7, 21)
  },
  'a smooth map': (_, shape) => smoothMap(shape),
  'a chain': (space, shape, image) =>
    chain(coil(space, [image(1)]), mover(space, shape, VOXEL_MM)(posesFor(shape)[1])),
  'a stack': (space, _, image) =>
    stack(space, 's', [coil(space, [image(1)]), coil(space, [image(2)])]),
  blocks: (space, shape, image) => blocks(space, [coil(space, [image(1)]), smoothMap(shape)]),
  'the model on lines': modelOf('lines'),
  'the model on lines that turn with the coils': modelOf('lines', true),
  'the model on scattered points': modelOf('scattered'),
  "the model's derivative": (space, shape, image) => {
    const [posed, ...maps] = [1, 2, 3].map((seed) => space.store(image(seed)))
    return linearisedPart(space, partsOf(space, equationsFor(shape, 'lines'))[1], maps, posed)
  },
}

/** ⟨a, b⟩ = Σ conj(a)·b */
function inner(a: Float32Array, b: Float32Array): number[] {
  let [re, im] = [0, 0]
  for (let i = 0; i < a.length; i += 2) {
    re += a[i] * b[i] + a[i + 1] * b[i + 1]
    im += a[i] * b[i + 1] - a[i + 1] * b[i]
  }
  return [re, im]
}

const SHAPES: Vec3[] = [
  [13, 11, 1],
  [10, 17, 1],
  [9, 7, 5],
  [8, 11, 6],
]

test.each(Object.keys(OPERATORS))('%s has ⟨A·x, y⟩ = ⟨x, Aᴴ·y⟩', (name) => {
  for (const shape of SHAPES) {
    const operator = OPERATORS[name](new Workspace(), shape, (seed) =>
      randomComplex(product(shape), seed),
    )
    const [x, y] = [randomComplex(operator.inputs, 8), randomComplex(operator.outputs, 9)]
    const there = operator.forward(x).slice()
    const back = operator.adjoint(y).slice()
    expect([there.length, back.length]).toEqual([y.length, x.length])
    expect(relativeError(inner(there, y), inner(x, back)), String(shape)).toBeLessThan(1e-4)
    const normal = applyNormal(operator, x).slice()
    expect(relativeError(normal, operator.adjoint(there)), String(shape)).toBeLessThan(1e-4)
  }
})

/** Smooth enough for the grid, and far enough from its edges, so that its samples are those of the formula. */
function objectAt([x, y, z]: number[]): number {
  const blob = (...from: number[]) => Math.exp(-(Math.hypot(...from) ** 2) / 9)
  return blob(x - 2, y + 1, z) + 0.6 * blob(x + 2, y - 2, z - 1)
}

/** Where the point now at r lay at rest: the shift is undone, and then the turns about z, y and x. */
function atRest(r: number[], { turnsRad, shiftMm }: Pose): number[] {
  const point = r.map((mm, axis) => mm - shiftMm[axis])
  for (const axis of [2, 1, 0]) {
    const [a, b] = [(axis + 1) % 3, (axis + 2) % 3]
    const [cos, sin] = [Math.cos(turnsRad[axis]), Math.sin(turnsRad[axis])]
    ;[point[a], point[b]] = [cos * point[a] + sin * point[b], cos * point[b] - sin * point[a]]
  }
  return point
}

describe.each<[Vec3]>([[[25, 22, 1]], [[23, 20, 17]]])('on a matrix of %j', (shape) => {
  const dimensions = dimensionsOf(shape)
  const placesMm = range(product(shape)).map((i) =>
    shape.map(
      (size, axis) =>
        ((Math.floor(i / product(shape.slice(0, axis))) % size) - (size >> 1)) * VOXEL_MM[axis],
    ),
  )
  /** The coil's size and phase vary across the object, so a coil that moved with it would show. */
  const seen = (side: number, sizeAt: (r: number[]) => number, phaseRad = 0) =>
    Float32Array.from(
      placesMm.flatMap((r) => {
        const size = sizeAt(r) * (1 + 0.06 * side * r[0])
        const angle = phaseRad + 0.1 * side * r[1] + 0.05 * r[2]
        return [size * Math.cos(angle), size * Math.sin(angle)]
      }),
    )

  test.each(['lines', 'scattered'] as const)(
    'the model on %s is the direct sum over a moved object',
    (kind) => {
      const equations = equationsFor(shape, kind)
      const { positions, states, stateOf } = equations
      const pointsOf = (row: number) =>
        positions.kind === 'scattered'
          ? positions.k.coordinates.slice(
              row * shape[0] * dimensions,
              (row + 1) * shape[0] * dimensions,
            )
          : Float64Array.from(
              range(shape[0]).flatMap((x) =>
                [x - (shape[0] >> 1), positions.ky[row], positions.kz[row]]
                  .map((step, axis) => step / shape[axis])
                  .slice(0, dimensions),
              ),
            )
      const samples = [1, -1].map((side) => {
        const images = states.map((pose) =>
          seen(side, (r) => objectAt(atRest(r, pose)), pose.phaseRad),
        )
        return Float32Array.from(
          range(ROWS).flatMap((row) => [
            ...directForward(
              { dimensions, coordinates: pointsOf(row) },
              shape,
              images[stateOf[row]],
            ),
          ]),
        )
      })
      const space = new Workspace()
      const parts = partsOf(space, equations)
      const model = forwardModel(
        space,
        parts,
        [1, -1].map((side) => [seen(side, () => 1)]),
      )
      const object = Float32Array.from(placesMm.flatMap((r) => [objectAt(r), 0]))
      expect(relativeError(model.forward(object), measuredSamples(parts, samples))).toBeLessThan(
        1e-3,
      )
    },
  )
})
