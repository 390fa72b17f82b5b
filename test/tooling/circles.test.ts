import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../support/environment.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { circlesIn, grouped, importGraph } from './import-graph.ts'

const folderOf = (path: string) => path.split('/')[1]

test('no file imports itself by way of others, not even for a type', () => {
  expect(circlesIn(importGraph(ROOT, ['src', 'main', 'renderer', 'electron']))).toEqual([])
})

test('no folder of src imports itself by way of others', () => {
  expect(circlesIn(grouped(importGraph(ROOT, ['src']), folderOf))).toEqual([])
})

test('a circle is found through types, re-exports, dynamic imports and components', () => {
  const root = temporaryFolder()
  const files = {
    'src/a/one.ts': "import type { Two } from '../b/two.ts'\nimport './leaf.ts'",
    'src/a/leaf.ts': "// import './one.ts'",
    'src/b/two.ts': "export type { Two } from './three.ts'",
    'src/b/three.ts': "export const load = () => import('./Four.vue')",
    'src/b/Four.vue': `<script setup lang="ts">\nimport { one } from '../a/one.ts'\n</script>`,
  }
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), text)
  }
  const graph = importGraph(root, ['src'])
  expect(circlesIn(graph)).toEqual([
    'src/a/one.ts → src/b/two.ts → src/b/three.ts → src/b/Four.vue → src/a/one.ts',
  ])
  expect(circlesIn(grouped(graph, folderOf))).toEqual(['a → b → a'])
})
