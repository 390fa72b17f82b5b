import { scale, type ComplexArray } from '../numerics/complex.ts'
import { centred, planLine } from '../numerics/fft/line-plan.ts'
import type { Workspace } from '../numerics/kernels/workspace.ts'
import { product } from '../numerics/statistics.ts'
import type { Field, Pose } from '../scan/motion.ts'
import type { Vec3 } from '../scan/scan.ts'
import { displacementsOn } from './field.ts'
import { identity, type Operator } from './operator.ts'
import { shearsOf, type Shear } from './shears.ts'
import { Warp } from './warp.ts'

/**
 * Returns the maker of T, which puts an image in a pose: (T·x)(R·r + d) = x(r). It is made of FFT
 * shears (Unser, Thévenaz and Yaroslavsky, 1995), so it does not blur, and its adjoint is its inverse.
 */
export function mover(space: Workspace, shape: Vec3, voxelMm: Vec3): (pose: Pose) => Operator {
  const count = product(shape)
  const plans = new Map<number, readonly [there: number, back: number]>()
  const plansOf = (size: number): readonly [number, number] => {
    const line = { from: centred(size), to: centred(size), period: size }
    const known = plans.get(size) ?? [
      planLine(space, { ...line, sign: -1 }),
      planLine(space, { ...line, sign: 1, scale: 1 / size }),
    ]
    plans.set(size, known)
    return known
  }

  function shifter(shear: Shear, sign: number): (source: number, target: number) => void {
    const { along, by } = shear
    const [there, back] = plansOf(shape[along])
    const [inner, outer] = [shape.slice(0, along), shape.slice(along + 1)].map(product)
    const stride = product(shape.filter((_, axis) => axis < by && axis !== along))
    const ramps = space.store(rampsOf(shear, shape, sign))
    return (source, target) =>
      space.kernels.shiftLines(there, back, source, target, outer, inner, ramps, stride, shape[by])
  }

  return (pose) => {
    const shears = shearsOf(pose, voxelMm).filter(({ along }) => shape[along] > 1)
    if (shears.length === 0) return identity(count)
    const moved = space.buffer('moved', 8 * count)
    const applying =
      (steps: ReturnType<typeof shifter>[]) =>
      (values: ComplexArray): ComplexArray => {
        const source = space.addressOf(values, moved)
        steps.forEach((step, n) => step(n === 0 ? source : moved, moved))
        return space.floats(moved, 2 * count)
      }
    return {
      inputs: count,
      outputs: count,
      forward: applying(shears.map((shear) => shifter(shear, 1))),
      adjoint: applying(shears.toReversed().map((shear) => shifter(shear, -1))),
    }
  }
}

/** Returns the maker of T for a state's breath. */
export function warper(
  space: Workspace,
  shape: Vec3,
  voxelMm: Vec3,
  field: Field,
): (pose: Pose) => Operator {
  const displacementsMm = displacementsOn(field, shape, voxelMm)
  const axes = [0, 1, 2].filter((axis) => shape[axis] > 1 && displacementsMm[axis].some(Boolean))
  const warp = new Warp(space, shape, axes)
  for (const axis of axes) warp.setShifts(axis, scale(displacementsMm[axis], 1 / voxelMm[axis]))
  return ({ breath = 0 }) => warp.at(breath)
}

/** For each line's shift s, exp(−2πi·k·s/N) at the first k, and for one step of k. */
function rampsOf({ along, by, slope, offset }: Shear, shape: Vec3, sign: number): Float32Array {
  const ramps = new Float32Array(4 * shape[by])
  for (let n = 0; n < shape[by]; n++) {
    const shift = sign * (slope * (n - (shape[by] >> 1)) + offset)
    const stepRad = (-2 * Math.PI * shift) / shape[along]
    const firstRad = -(shape[along] >> 1) * stepRad
    ramps.set([Math.cos(firstRad), Math.sin(firstRad), Math.cos(stepRad), Math.sin(stepRad)], 4 * n)
  }
  return ramps
}
