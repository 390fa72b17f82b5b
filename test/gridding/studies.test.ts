import { expect, it } from 'vitest'
import type { Table } from '../../src/export/table.ts'
import { densityEdgesStudy } from '../../src/studies/density-edges/study.ts'
import { griddingStudy } from '../../src/studies/gridding/study.ts'
import type { StudyOutput } from '../../src/studies/study.ts'
import { collect } from '../../src/work/task.ts'
import { runner } from '../density/shapes.ts'

function columnOf(outputs: StudyOutput[], name: string, column: string): number[] {
  const { table } = outputs.find((output) => output.name === name) as { table: Table }
  const index = table.columns.findIndex((each) => each.name === column)
  return table.rows.map((row) => row[index] as number)
}

it('the gridding study lowers the error step by step', async () => {
  const outputs = await collect(griddingStudy.run({}, runner))
  const errors = columnOf(outputs, 'step-errors', 'error')
  expect(errors.slice(0, 5)).toEqual(errors.slice(0, 5).toSorted((a, b) => b - a))
  expect(Math.max(...errors.slice(4))).toBeLessThan(1e-3)
  const [post, voronoi] = columnOf(outputs, 'density-errors', 'nrmse')
  expect(voronoi).toBeLessThan(Math.min(0.06, post / 2))
})

it('the density-edges study shows the fault and its cure', async () => {
  const outputs = await collect(
    densityEdgesStudy.run({ arms: 40, cones: 100, samples: 80 }, runner),
  )
  for (const name of ['spiral-cells', 'cone-cells']) {
    const sums = columnOf(outputs, name, 'sum_ratio')
    expect(sums[0]).toBeGreaterThan(2)
    expect(Math.abs(sums.at(-1)! - 1)).toBeLessThan(0.03)
    expect(columnOf(outputs, name, 'worst_error').at(-1)).toBeLessThan(0.05)
  }
})
