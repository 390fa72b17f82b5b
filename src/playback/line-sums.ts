import type { ComplexArray } from '../numerics/complex.ts'
import { Workspace } from '../numerics/kernels/workspace.ts'

/** Complex lines of one length, to which rows are added in SIMD. */
export class LineSums {
  private readonly space = new Workspace()
  private readonly length: number
  private readonly row: ComplexArray
  readonly values: ComplexArray

  constructor(lines: number, length: number) {
    const [row, values] = [length, lines * length].map((count) => this.space.allocate(8 * count))
    this.length = length
    this.row = this.space.floats(row, 2 * length)
    this.values = this.space.floats(values, 2 * lines * length)
  }

  /** line += (re + i·im)·row. Of an odd length, the kernel adds the zeros behind the row as well. */
  add(line: number, row: ComplexArray, re: number, im: number): void {
    this.row.set(row)
    const target = this.values.byteOffset + 8 * line * this.length
    this.space.kernels.addRotatedPixels(this.row.byteOffset, re, im, target, this.length)
  }
}
