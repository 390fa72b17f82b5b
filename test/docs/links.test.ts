import { existsSync, readdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../support/environment.ts'
import { codeSpans, PAGES, sources } from './pages.ts'

/** As GitHub makes them of the headings. */
function anchorsOf(name: string): string[] {
  const headings = PAGES.find((page) => page.name === name)?.prose.match(/(?<=^#+ ).*/gm) ?? []
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-'),
  )
}

const LINKS = PAGES.flatMap(({ name, prose }) =>
  [...prose.matchAll(/\]\((?!<?https:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    from: name,
    to: path ? posix.join(posix.dirname(name), path) : name,
    anchor,
  })),
)

test('every link and picture leads to a file, and to a heading in it', () => {
  expect(LINKS.length).toBeGreaterThan(PAGES.length)
  const broken = LINKS.filter(
    ({ to, anchor }) => !existsSync(join(ROOT, to)) || (anchor && !anchorsOf(to).includes(anchor)),
  )
  expect(broken).toEqual([])
})

test('the README lists every page, and a page shows every picture', () => {
  const listed = LINKS.filter(({ from }) => from === 'README.md').map(({ to }) => to)
  expect(PAGES.map(({ name }) => name).filter((name) => !listed.includes(name))).toEqual([
    'README.md',
  ])
  const pictures = readdirSync(join(ROOT, 'docs/images')).map((name) => `docs/images/${name}`)
  expect(pictures.filter((name) => !LINKS.some(({ to }) => to === name))).toEqual([])
})

test('the files that the manual names, and the pages that the code names, exist', () => {
  const named = [
    ...PAGES.flatMap(codeSpans).filter((code) =>
      /^(src|main|test|bench|scripts|renderer|electron)\/[\w./-]+$/.test(code),
    ),
    ...sources('src', 'main', 'renderer', 'electron', 'bench', 'scripts', 'examples').flatMap(
      ({ text }) => text.match(/\bdocs\/[\w-]+\.md/g) ?? [],
    ),
  ]
  // The development page also names what the build writes.
  const missing = named.filter((path) => !existsSync(join(ROOT, path)))
  expect(missing.filter((path) => !/^main\/([\w-]+\.js)$/.test(path))).toEqual([])
})
