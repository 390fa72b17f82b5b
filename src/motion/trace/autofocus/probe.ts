/** A small part of a scan, whose image can be formed thousands of times a second. */
export interface Probe {
  /** The profiles that it is made of. */
  profiles: Uint32Array
  /** Its size along the axis of motion. */
  pixels: number
  /** The gradient entropy once each of its profiles is moved back by a share of the field of view. */
  blur(shifts: Float64Array): number
  /** The same with no shift, once the profiles with a weight of 0 are restored from their mirrors. */
  maskedBlur?(weights: Float32Array): number
}

export interface Probes {
  /** For the search over every offset and gain. */
  coarse: Probe
  fine: Probe
}
