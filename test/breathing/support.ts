import { withFiles } from '../../main/files.ts'
import { mean, range } from '../../src/numerics/statistics.ts'
import { inlineRunner, type Runner } from '../../src/work/task.ts'

export function run<Value>(work: (runner: Runner) => Promise<Value>) {
  return withFiles((files) => work(inlineRunner({ files, progress: () => undefined })))
}

export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const [x, y] = [a, b].map((values) => {
    const centre = mean(values)
    return Array.from(values, (value) => value - centre)
  })
  return (
    (mean(range(x.length).map((i) => x[i] * y[i])) * x.length) / Math.hypot(...x) / Math.hypot(...y)
  )
}
