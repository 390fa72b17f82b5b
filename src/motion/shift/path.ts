// A shift that changes smoothly during a scan: cubic B-splines, each along a direction of its own.
import { cubicShares } from '../../numerics/spline.ts'
import type { Vec3 } from '../../scan/scan.ts'

/** One direction, and how far the object went along it. */
export interface Track {
  /** In pixels for each unit of the knots. */
  direction: Vec3
  /** Three more than the path has pieces. */
  knots: Float64Array
}

export type Path = Track[]

/**
 * A uniform cubic B-spline, read at fixed times: d(t) = Σ knotsₙ·B(pieces·t + 1 − n). Only four
 * knots count at any time, and their shares are worked out once.
 */
export class Spline {
  readonly count: number
  private readonly firsts: Uint32Array
  private readonly shares: Float64Array

  /** `clock` runs from 0 to 1. */
  constructor(clock: Float64Array, pieces: number) {
    this.count = clock.length
    this.firsts = new Uint32Array(clock.length)
    this.shares = new Float64Array(4 * clock.length)
    clock.forEach((time, i) => {
      const u = time * pieces - (this.firsts[i] = Math.min(pieces - 1, Math.floor(time * pieces)))
      this.shares.set(cubicShares(u), 4 * i)
    })
  }

  at(knots: Float64Array, i: number): number {
    let value = 0
    for (let n = 0; n < 4; n++) value += this.shares[4 * i + n] * knots[this.firsts[i] + n]
    return value
  }

  /** The transpose of `at`. */
  spread(knots: Float64Array, i: number, value: number): void {
    for (let n = 0; n < 4; n++) knots[this.firsts[i] + n] += this.shares[4 * i + n] * value
  }

  /** As [time, axis], in pixels. */
  shifts(path: Path): Float64Array {
    const shifts = new Float64Array(3 * this.count)
    for (const { direction, knots } of path)
      for (let i = 0; i < this.count; i++) {
        const value = this.at(knots, i)
        for (let axis = 0; axis < 3; axis++) shifts[3 * i + axis] += value * direction[axis]
      }
    return shifts
  }
}

/** The unit vector of axis 0, 1 or 2, which are x, y and z. */
export function unitAlong(axis: number): Vec3 {
  return [Number(axis === 0), Number(axis === 1), Number(axis === 2)]
}

/** A path that does not move: one track along each direction, with every knot at 0. */
export function restingPath(directions: Vec3[], pieces: number): Path {
  return directions.map((direction) => ({ direction, knots: new Float64Array(pieces + 3) }))
}
