import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { median } from '../../src/numerics/statistics.ts'

/** A program and its arguments. */
export type Step = readonly string[]

/** Whole processes that run one after another, or work inside this process. */
export type Work = readonly Step[] | (() => unknown)

export interface Cost {
  seconds: number
  /** The largest resident size of any step. Not a number for work inside this process. */
  peakBytes: number
}

const PEAK_FILE = '.peak-kib'

/** Runs a step under GNU time, with `folder` as its working and its data folder. */
export function runStep(step: Step, folder: string): Cost & { stdout: string } {
  const started = performance.now()
  const { status, error, stdout, stderr } = spawnSync(
    'time',
    ['--format=%M', `--output=${PEAK_FILE}`, ...step],
    {
      cwd: folder,
      env: { ...process.env, STILLSCAN_HOME: join(folder, 'home') },
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  )
  const seconds = (performance.now() - started) / 1000
  if (status !== 0) throw new Error(`time ${step.join(' ')} failed.\n${error?.message ?? stderr}`)
  const peakBytes = 1024 * Number(readFileSync(join(folder, PEAK_FILE), 'utf8'))
  return { seconds, peakBytes, stdout }
}

async function costOf(work: Work, folder: string): Promise<Cost> {
  if (typeof work === 'function') {
    const started = performance.now()
    await work()
    return { seconds: (performance.now() - started) / 1000, peakBytes: NaN }
  }
  const costs = work.map((step) => runStep(step, folder))
  return {
    seconds: costs.reduce((total, cost) => total + cost.seconds, 0),
    peakBytes: Math.max(...costs.map((cost) => cost.peakBytes)),
  }
}

/**
 * The median cost of each contender. They take turns, so that a busy spell slows them alike, after
 * one round that is not counted and fills the system's file cache.
 */
export async function race<Name extends string>(
  contenders: Record<Name, Work>,
  folder: string,
  repeats: number,
): Promise<Record<Name, Cost>> {
  const names = Object.keys(contenders) as Name[]
  const runs = names.map((): Cost[] => [])
  for (let round = 0; round <= repeats; round++) {
    for (const [index, name] of names.entries()) {
      const cost = await costOf(contenders[name], folder)
      if (round > 0) runs[index].push(cost)
    }
  }
  const medians = runs.map((costs) => ({
    seconds: median(costs.map((cost) => cost.seconds)),
    peakBytes: median(costs.map((cost) => cost.peakBytes)),
  }))
  return Object.fromEntries(names.map((name, i) => [name, medians[i]])) as Record<Name, Cost>
}
