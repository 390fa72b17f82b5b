// Which file of the product imports which, and the circles among them.
import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import ts from 'typescript'

/** From each name to those that it imports. */
export type Graph = Map<string, Set<string>>

/** Imports of types and dynamic imports count too. Paths are relative to `root`, with `/`. */
export function importGraph(root: string, folders: string[]): Graph {
  const paths = folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(ts|vue)$/.test(name))
      .map((name) => posix.join(folder, name.replaceAll('\\', '/')))
      .sort(),
  )
  return new Map(paths.map((path) => [path, new Set(importsOf(root, path))]))
}

function importsOf(root: string, path: string): string[] {
  const text = readFileSync(join(root, path), 'utf8')
  const script = path.endsWith('.vue') ? /<script.*>\n([^]*?)<\/script>/.exec(text)?.[1] : text
  return ts
    .preProcessFile(script ?? '')
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => posix.join(posix.dirname(path), fileName))
}

/** The graph between groups of files, without the imports within a group. */
export function grouped(graph: Graph, groupOf: (path: string) => string): Graph {
  const groups: Graph = new Map()
  for (const [path, targets] of graph) {
    const from = groupOf(path)
    const others = [...targets].map(groupOf).filter((to) => to !== from)
    groups.set(from, new Set([...(groups.get(from) ?? []), ...others]))
  }
  return groups
}

/** One circle for each import that leads back to a name on the way to it, as "a → b → a". */
export function circlesIn(graph: Graph): string[] {
  const circles: string[] = []
  const seen = new Set<string>()
  function visit(name: string, way: string[]): void {
    if (way.includes(name)) circles.push([...way.slice(way.indexOf(name)), name].join(' → '))
    if (seen.has(name)) return
    seen.add(name)
    for (const next of graph.get(name) ?? []) visit(next, [...way, name])
  }
  for (const name of graph.keys()) visit(name, [])
  return circles
}
