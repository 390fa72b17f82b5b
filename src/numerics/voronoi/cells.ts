/** What closes the cells at the rim. */
export interface Rim {
  /** No cell reaches much past this along any axis. */
  bound: number
  /** A cell that points beyond this radius could still change is cut by the fence. */
  trusted: number
  /** Planes (x, y, z, offset), each keeping the side where k·(x, y, z) ≤ offset. */
  fence: Float64Array
}

export interface Cells {
  /** Area or volume. */
  sizes: Float64Array
  /** How far from k = 0 a further point must lie to leave the cell as it is. */
  reaches: Float64Array
}
