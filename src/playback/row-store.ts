import type { ComplexArray } from '../numerics/complex.ts'
import { ReadoutTransform } from '../recon/cartesian/readout-transform.ts'
import type { CartesianScan } from '../scan/scan.ts'
import type { TaskContext } from '../work/task.ts'

/** Holds one echo of a breath-hold volume with 22 coils. Rows beyond it are read again. */
const MOST_BYTES = 2 ** 29
const BATCH = 256

export interface RowRequest {
  profile: number
  /** The phase for each step of kx that undoes a shift along x. */
  rampRad: number
}

/** Profiles after the transform along x, each as [coil, x]. */
export class RowStore {
  private readonly rows = new Map<number, ComplexArray>()
  private readonly transform: ReadoutTransform
  private readonly coils: number
  private readonly context: TaskContext

  constructor(scan: CartesianScan, width: number, context: TaskContext) {
    this.transform = new ReadoutTransform(scan, context.files, width)
    this.coils = scan.coils
    this.context = context
  }

  clear(): void {
    this.rows.clear()
  }

  forEach<Request extends RowRequest>(
    requests: readonly Request[],
    use: (row: ComplexArray, request: Request) => void,
  ): void {
    const missing: Request[] = []
    for (const request of requests) {
      const row = request.rampRad === 0 ? this.rows.get(request.profile) : undefined
      if (row) use(row, request)
      else missing.push(request)
    }
    for (let first = 0; first < missing.length; first += BATCH) {
      this.context.progress('Reading', first / missing.length)
      const batch = missing.slice(first, first + BATCH)
      this.read(batch).forEach((row, i) => {
        if (batch[i].rampRad === 0 && this.rows.size * row.byteLength < MOST_BYTES)
          this.rows.set(batch[i].profile, row)
        use(row, batch[i])
      })
    }
  }

  private read(batch: readonly RowRequest[]): ComplexArray[] {
    const length = 2 * this.transform.width
    const rows = batch.map(() => new Float32Array(this.coils * length))
    const plan = {
      profiles: Uint32Array.from(batch, ({ profile }) => profile),
      rampsRad: Float64Array.from(batch, ({ rampRad }) => rampRad),
    }
    for (let coil = 0; coil < this.coils; coil++)
      this.transform.forEach(plan, coil, (row, i) => rows[i].set(row, coil * length))
    return rows
  }
}
