import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { median } from '../../src/numerics/statistics.ts'

/** A program and its arguments. */
export type Step = readonly string[]

/** Whole processes that run one after another. */
export type Work = readonly Step[]

interface Run {
  seconds: number
  /** User and system time, over all threads. */
  cpuSeconds: number
  /** The largest resident size of any step. */
  peakBytes: number
}

/** The times of the fastest run, and the median of the peaks. */
export interface Cost extends Run {
  slowestSeconds: number
}

const USAGE_FILE = '.usage'
/** Work that takes longer runs once, since the whole benchmark should take minutes. */
const TOO_SLOW_TO_REPEAT_S = 25

/** Runs a step under GNU time, with `folder` as its working and its data folder. */
export function runStep(step: Step, folder: string): Run & { stdout: string } {
  const started = performance.now()
  const { status, error, stdout, stderr } = spawnSync(
    'time',
    ['--format=%M %U %S', `--output=${USAGE_FILE}`, ...step],
    {
      cwd: folder,
      env: { ...process.env, STILLSCAN_HOME: join(folder, 'home') },
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  )
  const seconds = (performance.now() - started) / 1000
  if (status !== 0) throw new Error(`time ${step.join(' ')} failed.\n${error?.message ?? stderr}`)
  const [peakKib, userS, systemS] = readFileSync(join(folder, USAGE_FILE), 'utf8')
    .split(' ')
    .map(Number)
  return { seconds, cpuSeconds: userS + systemS, peakBytes: 1024 * peakKib, stdout }
}

function runWork(work: Work, folder: string): Run {
  // Otherwise one contender would wait while the files of the last go to the disk.
  spawnSync('sync', ['--file-system', folder])
  const runs = work.map((step) => runStep(step, folder))
  return {
    seconds: runs.reduce((total, run) => total + run.seconds, 0),
    cpuSeconds: runs.reduce((total, run) => total + run.cpuSeconds, 0),
    peakBytes: Math.max(...runs.map((run) => run.peakBytes)),
  }
}

function costOf(runs: Run[]): Cost {
  const sorted = runs.toSorted((a, b) => a.seconds - b.seconds)
  return {
    ...sorted[0],
    peakBytes: median(runs.map((run) => run.peakBytes)),
    slowestSeconds: sorted[sorted.length - 1].seconds,
  }
}

/**
 * The cost of each contender. They take turns, so that a busy spell slows them alike, after one
 * round that fills the system's file cache. That round counts only for work too slow to repeat.
 */
export function race<Name extends string>(
  contenders: Record<Name, Work>,
  folder: string,
  repeats: number,
): Record<Name, Cost> {
  const entries = Object.entries<Work>(contenders).map(([name, work]) => {
    const first = runWork(work, folder)
    const isRepeated = first.seconds < TOO_SLOW_TO_REPEAT_S
    return { name, work, isRepeated, runs: isRepeated ? [] : [first] }
  })
  for (let round = 0; round < repeats; round++) {
    for (const { work, isRepeated, runs } of entries)
      if (isRepeated) runs.push(runWork(work, folder))
  }
  const costs = entries.map(({ name, runs }) => [name, costOf(runs)])
  return Object.fromEntries(costs) as Record<Name, Cost>
}
