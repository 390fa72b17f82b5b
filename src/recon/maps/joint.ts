// Coil maps for any trajectory and any motion: the image and smooth maps are fitted together by
// regularised Gauss–Newton steps (Uecker, Hohage, Block and Frahm, 2008).
import { coarsened, fieldOf } from '../../model/coarse.ts'
import type { Equations } from '../../model/equations.ts'
import { linearisedPart } from '../../model/linearised.ts'
import { measuredSamples } from '../../model/model.ts'
import { applyNormal, blocks, chain, identity, stack } from '../../model/operator.ts'
import { partsOf } from '../../model/parts.ts'
import { smoothMap } from '../../model/smooth-maps.ts'
import { addScaled, dot, scale, type ComplexArray } from '../../numerics/complex.ts'
import { Workspace } from '../../numerics/kernels/workspace.ts'
import { conjugateGradient, takeSteps } from '../../numerics/solvers/conjugate-gradient.ts'
import { product, range } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import type { Vec3 } from '../../scan/scan.ts'

const NEWTON_STEPS = 9
const INNER_STEPS = 12
/** What the damping is multiplied by from one Newton step to the next. */
const RELAXATION = 0.4
/** The matrix on which the maps are fitted. */
const COARSE = { slice: 48, volume: 24 }

export function jointMaps(whole: Equations, report: (share: number) => void): ComplexArray[] {
  const field = fieldOf(whole)
  const most = field[2] > 1 ? COARSE.volume : COARSE.slice
  const equations = coarsened(whole, field.map((size) => Math.min(size, most)) as Vec3)
  if (!equations.weights.some((weight) => weight > 0))
    throw new InputError(
      'Coil maps come from the centre of k-space, where this scan has no sample left.',
      'Use --method direct, or give maps with --maps.',
    )
  const space = new Workspace()
  const parts = partsOf(space, equations)
  const pixels = product(equations.shape)
  const data = measuredSamples(parts, equations.coils)
  scale(data, 1 / (Math.sqrt(dot(data, data) / pixels) || 1))
  const series = smoothMap(equations.shape)
  const expand = blocks(space, [identity(pixels), ...equations.coils.map(() => series)])
  const [maps, posed] = [equations.coils, parts].map((list) =>
    list.map(() => space.allocate(8 * pixels)),
  )
  const derivative = chain(
    stack(
      space,
      'states',
      parts.map((part, n) => linearisedPart(space, part, maps, posed[n])),
    ),
    expand,
  )
  const start = new Float32Array(2 * expand.inputs).map((_, i) =>
    Number(i < 2 * pixels && i % 2 === 0),
  )
  const x = start.slice()
  const termsOf = (c: number): ComplexArray =>
    x.subarray(2 * (pixels + c * series.inputs)).subarray(0, 2 * series.inputs)
  for (const step of range(NEWTON_STEPS)) {
    const damping = RELAXATION ** step
    maps.forEach((map, c) => space.floats(map, 2 * pixels).set(series.forward(termsOf(c))))
    parts.forEach(({ move }, n) =>
      space.floats(posed[n], 2 * pixels).set(move.forward(x.subarray(0, 2 * pixels))),
    )
    const residual = data.slice()
    addScaled(residual, derivative.forward(x.slice().fill(0, 2 * pixels)), -1)
    const gradient = derivative.adjoint(residual).slice()
    addScaled(gradient, start, damping)
    addScaled(gradient, x, -damping)
    const damped = (change: ComplexArray): ComplexArray => {
      const mapped = applyNormal(derivative, change)
      addScaled(mapped, change, damping)
      return mapped
    }
    const change = takeSteps(conjugateGradient(damped, gradient), INNER_STEPS, (share) =>
      report((step + share) / NEWTON_STEPS),
    )
    if (change) addScaled(x, change, 1)
  }
  const full = smoothMap(whole.shape, field)
  return maps.map((_, c) => full.forward(termsOf(c)).slice())
}
