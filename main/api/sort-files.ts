import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import type { SortedFiles } from '../../src/protocol/answers.ts'
import { defineTask } from '../../src/work/task.ts'

export const sortTask = defineTask('sort', async (given: string[]): Promise<SortedFiles> => {
  const paths = given.map((path) => resolve(path))
  statSync(paths[0])
  return {
    scans: paths.filter((p) => !/\.(data|txt|json)$/.test(p)).map((path) => ({ path })),
    traces: paths.filter((p) => p.endsWith('.txt')),
    recipes: [],
  }
})
