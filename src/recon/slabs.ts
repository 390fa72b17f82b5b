// A warp moves little along the readout, so once that is transformed, slabs across it are nearly
// separate problems. Each fits the processor's cache, and each goes to a worker.
import { evenStarts, type Equations } from '../model/equations.ts'
import { reachPx, type PlacedField } from '../model/field.ts'
import type { CoilMaps } from '../model/model.ts'
import type { ComplexArray } from '../numerics/complex.ts'
import { Fourier, toImage, toKspace } from '../numerics/fft/fourier.ts'
import { extent, modulo, product, range } from '../numerics/statistics.ts'
import { defineTask, mapInOrder, type Runner } from '../work/task.ts'
import type { SolverPlan } from './minimise.ts'
import { underCoils } from './solve.ts'

/** Of each slab, without its margins. Chosen: the margins of thinner ones cost more than the cache saves. */
const SLAB_VOXELS = 400_000
/** What a slide's taps reach beyond the displacement, in pixels. */
const TAPS_REACH = 4

interface Slab {
  /** `coils` are transformed along x. */
  equations: Equations
  maps: CoilMaps
  plan: SolverPlan
}

export const slabTask = defineTask('warp-slab', ({ equations, maps, plan }: Slab, { progress }) => {
  const coils = equations.coils.map(alongRows(equations, toKspace))
  return underCoils({ ...equations, coils }, plan, progress, maps).slice()
})

/** True for a large warped volume whose readouts are whole. Total variation would tie the slabs together. */
export function suitsSlabs(
  { field, positions, shape, weights }: Equations,
  plan: SolverPlan,
): boolean {
  if (!field || positions.kind !== 'lines' || plan.method === 'tv') return false
  return (
    product(shape) > SLAB_VOXELS &&
    weights.every((weight, i) => weight === weights[i - (i % shape[0])])
  )
}

/** The image x that `underCoils` would give, from slabs that overlap by the field's reach along x. */
export async function solveInSlabs(
  equations: Equations,
  plan: SolverPlan,
  runner: Runner,
  maps: CoilMaps,
  count = Math.ceil(product(equations.shape) / SLAB_VOXELS),
): Promise<ComplexArray> {
  const { shape, voxelMm, stateOf, field } = equations
  const [width, height, depth] = shape
  const edges = range(count + 1).map((n) => Math.round((n * width) / count))
  const margin = field ? marginOf(equations, field) : 0
  const hybrid = equations.coils.map(alongRows(equations, toImage))
  const slabOf = (n: number): Slab => {
    const [first, own] = [edges[n] - margin, edges[n + 1] - edges[n] + 2 * margin]
    const cut = (values: ComplexArray): ComplexArray => columnsOf(values, width, first, own)
    const weightOf = (i: number): number => equations.weights[Math.floor(i / own) * width]
    return {
      plan,
      maps: maps.map((sets) => sets.map(cut)),
      equations: {
        ...equations,
        shape: [own, height, depth],
        starts: evenStarts(stateOf.length, own),
        weights: new Float32Array(own * stateOf.length).map((_, i) => (weightOf(i) * width) / own),
        coils: hybrid.map(cut),
        field: field && {
          ...field,
          centreMm: [(first + (own >> 1) - (width >> 1)) * voxelMm[0], 0, 0],
        },
      },
    }
  }
  const x = new Float32Array(2 * product(shape))
  let n = 0
  for await (const part of mapInOrder(
    runner,
    'Undoing the motion',
    slabTask,
    range(count).map(slabOf),
  )) {
    const kept = edges[n + 1] - edges[n]
    for (let row = 0; row < height * depth; row++) {
      const from = 2 * (row * (kept + 2 * margin) + margin)
      x.set(part.subarray(from, from + 2 * kept), 2 * (row * width + edges[n]))
    }
    n++
  }
  return x
}

function marginOf({ shape, voxelMm, states }: Equations, field: PlacedField): number {
  const [, deepest] = extent(states.map(({ breath = 0 }) => Math.abs(breath)))
  const [alongX] = reachPx(field, shape, voxelMm)
  return alongX > 0 ? Math.ceil(deepest * alongX) + TAPS_REACH : 0
}

function alongRows(
  { shape, stateOf }: Equations,
  way: typeof toImage,
): (rows: ComplexArray) => ComplexArray {
  const fourier = new Fourier([way(shape[0]), stateOf.length])
  return (rows) => fourier.apply(rows)
}

/** `count` columns from `first` on, which wrap around. */
function columnsOf(
  values: ComplexArray,
  width: number,
  first: number,
  count: number,
): ComplexArray {
  const rows = values.length / 2 / width
  const cut = new Float32Array(2 * count * rows)
  const columns = Uint32Array.from(range(count), (n) => 2 * modulo(first + n, width))
  for (let row = 0, to = 0; row < rows; row++)
    for (const column of columns) {
      cut[to++] = values[2 * row * width + column]
      cut[to++] = values[2 * row * width + column + 1]
    }
  return cut
}
