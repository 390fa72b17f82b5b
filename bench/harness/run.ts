import { cpus, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import { byteSize } from '../../src/scan/notes.ts'
import { lacks } from '../../test/support/environment.ts'
import { removeTemporaryFolders, temporaryFolder } from '../../test/support/temporary.ts'
import type { Benchmark } from './benchmark.ts'
import { formatFinding, isMet, TABLE_HEAD } from './findings.ts'
import { race, runStep } from './measure.ts'

export type Registry = Record<string, () => Promise<{ benchmark: Benchmark }>>

/** Returns how many targets were missed. */
async function runOne(name: string, benchmark: Benchmark, repeats: number): Promise<number> {
  if (lacks('time', ...benchmark.needs)) return 0
  const folder = temporaryFolder()
  let missed = 0
  let label = `\`${name}\``
  try {
    for await (const finding of benchmark.run({
      folder,
      run: (step) => runStep(step, folder).stdout,
      race: (contenders, most = Infinity) =>
        Promise.resolve(race(contenders, folder, Math.min(most, repeats))),
    })) {
      console.log(formatFinding(label, finding))
      label = ''
      if (!isMet(finding)) missed++
    }
  } finally {
    removeTemporaryFolders()
  }
  return missed
}

/** Runs the benchmarks that the command line names, or all, and returns the exit status. */
export async function runBenchmarks(registry: Registry): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { repeats: { type: 'string', default: '5' } },
  })
  const repeats = Number(values.repeats)
  const known = Object.keys(registry)
  if (!(repeats >= 1) || positionals.some((name) => !known.includes(name))) {
    console.error(`Usage: npm run bench -- [--repeats N] [${known.join('|')}]…`)
    return 2
  }
  const machine = `${cpus().length} × ${cpus()[0].model}, ${byteSize(totalmem())}`
  console.log(`${machine}, Node ${process.version}; the fastest of ${repeats} alternated runs\n`)
  console.log(TABLE_HEAD)
  let missed = 0
  const legend: string[] = []
  for (const name of positionals.length > 0 ? positionals : known) {
    const { benchmark } = await registry[name]()
    legend.push(`- \`${name}\`: ${benchmark.description}.`)
    missed += await runOne(name, benchmark, repeats)
  }
  console.log(`\n${legend.join('\n')}`)
  if (missed > 0) console.log(`\nTargets missed: ${missed}`)
  return missed > 0 ? 1 : 0
}
