/**
 * A weight and a pose for each profile. The pose is what the object did: it turned about x = 0,
 * from +x towards +y, and then shifted. Reconstruction undoes it.
 */
export interface Motion {
  weights: Float32Array
  rotationsRad: Float64Array
  /** As [profile, axis], in pixels of the output matrix. */
  shiftsPx: Float64Array
  /** A constant phase that the profile gained. */
  phasesRad: Float64Array
}

export function noMotion(profiles: number): Motion {
  return {
    weights: new Float32Array(profiles).fill(1),
    rotationsRad: new Float64Array(profiles),
    shiftsPx: new Float64Array(3 * profiles),
    phasesRad: new Float64Array(profiles),
  }
}

export function changesNothing({ weights, rotationsRad, shiftsPx, phasesRad }: Motion): boolean {
  return (
    weights.every((weight) => weight === 1) &&
    [rotationsRad, shiftsPx, phasesRad].every((column) => column.every((value) => value === 0))
  )
}
