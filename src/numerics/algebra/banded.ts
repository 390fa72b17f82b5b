/**
 * A real, symmetric, positive definite matrix whose entries lie within `reach` of the diagonal.
 * Only the band is stored, so a solve takes time in proportion to size·reach², not size³.
 */
export class Banded {
  private readonly size: number
  private readonly reach: number
  private readonly values: Float64Array

  constructor(size: number, reach: number) {
    this.size = size
    this.reach = reach
    this.values = new Float64Array(size * (reach + 1))
  }

  /** Adds `value` to an entry of the lower triangle: column ≤ row ≤ column + reach. */
  add(row: number, column: number, value: number): void {
    this.values[this.at(row, column)] += value
  }

  diagonal(): Float64Array {
    return new Float64Array(this.size).map((_, i) => this.values[this.at(i, i)])
  }

  /** Factors A = L·Lᵀ (Cholesky) in place, and returns what replaces b with A⁻¹·b. */
  solver(): (b: Float64Array) => Float64Array {
    const { size, reach, values } = this
    const first = (row: number): number => Math.max(0, row - reach)
    for (let i = 0; i < size; i++) {
      for (let j = first(i); j <= i; j++) {
        let rest = values[this.at(i, j)]
        for (let k = first(i); k < j; k++) rest -= values[this.at(i, k)] * values[this.at(j, k)]
        values[this.at(i, j)] = i === j ? Math.sqrt(rest) : rest / values[this.at(j, j)]
      }
    }
    return (b) => {
      for (let i = 0; i < size; i++) {
        for (let j = first(i); j < i; j++) b[i] -= values[this.at(i, j)] * b[j]
        b[i] /= values[this.at(i, i)]
      }
      for (let i = size - 1; i >= 0; i--) {
        b[i] /= values[this.at(i, i)]
        for (let j = first(i); j < i; j++) b[j] -= values[this.at(i, j)] * b[i]
      }
      return b
    }
  }

  private at(row: number, column: number): number {
    return row * (this.reach + 1) + row - column
  }
}
