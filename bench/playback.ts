import { join } from 'node:path'
import { attachTrace } from '../src/pipeline/attach-trace.ts'
import { withFiles } from '../main/files.ts'
import { median, range } from '../src/numerics/statistics.ts'
import { parseRecipe, type Recipe } from '../src/pipeline/recipe.ts'
import { middleSlice } from '../src/scan/image.ts'
import { startCli } from '../test/support/cli.ts'
import { clientOf, type Call } from '../test/window/client.ts'
import { stillscan, type Benchmark } from './harness/benchmark.ts'
import type { Finding } from './harness/findings.ts'

const UPDATES = 15
const STEPS_IN_A_SCAN = 250

async function medianSeconds(
  repeats: number,
  work: (n: number) => Promise<unknown>,
): Promise<number> {
  const seconds: number[] = []
  for (const n of range(repeats)) {
    const start = performance.now()
    await work(n)
    seconds.push((performance.now() - start) / 1000)
  }
  return median(seconds)
}

async function* measure(call: Call, path: string, recipe: Recipe): AsyncIterable<Finding> {
  const { id, image, scan } = await call('reconstruct', { path, recipe })
  const fullS = await medianSeconds(3, () => call('reconstruct', { path, recipe }))
  const share = (what: string, seconds: number, atMost?: number): Finding => ({
    what: `${what}, of a reconstruction`,
    value: seconds / fullS,
    detail: `${(1000 * seconds).toFixed(0)} ms / ${fullS.toFixed(2)} s`,
    atMost,
  })
  const count = scan.radii.length
  const index = { frame: 0, echo: 0, slice: middleSlice(image) }
  const show = (setup: string, taken: number, withUncorrected = true): Promise<unknown> =>
    call('preview', { setup, index, taken, part: 'magnitude', withUncorrected })
  const edit = async (changes: Partial<Recipe>): Promise<unknown> =>
    show((await call('correct', { path, recipe: { ...recipe, ...changes } })).id, count, false)
  const target = Number((1 / 30).toFixed(4))

  yield share('The first preview', await medianSeconds(1, () => show(id, count)))
  const step = (n: number): Promise<unknown> =>
    show(id, Math.round(count * (0.4 + n / STEPS_IN_A_SCAN)))
  yield share('A step, both panes', await medianSeconds(UPDATES, step), target)
  yield share(
    'A new threshold',
    await medianSeconds(UPDATES, (n) => edit({ maskThreshold: 1 + n })),
    target,
  )
  yield share(
    'A moved edge',
    await medianSeconds(UPDATES, (n) => edit({ maskIntervals: [[20 + n / 2, 30]] })),
    target,
  )
  yield share(
    'A moved edge, thesis smoothing',
    await medianSeconds(UPDATES, (n) =>
      edit({ maskIntervals: [[20 + n / 2, 30]], maskSmooth: 1500 }),
    ),
    target,
  )
}

export const benchmark: Benchmark = {
  description: "updating the shown slice of the thesis's scan, through the window's back end",
  needs: [],
  async *run(bench) {
    bench.run(stillscan('simulate', 'breath-hold', '--size', 'thesis', '-o', 'scan'))
    const masked = parseRecipe({ motion: 'mask', duration: 35 })
    const { recipe } = await withFiles((files) =>
      attachTrace(masked, join(bench.folder, 'scan_trace.txt'), files),
    )
    const server = startCli(['serve', '--no-cache'], { env: { STILLSCAN_HOME: bench.folder } })
    try {
      yield* measure(clientOf(await server.firstLine()), join(bench.folder, 'scan.list'), recipe)
    } finally {
      await server.stop()
    }
  },
}
