import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import bibliography from '../../src/export/methods/bibliography.json' with { type: 'json' }
import { ROOT } from '../support/environment.ts'
import { PAGES, sources } from './pages.ts'

const WORKS: { by: string; title?: string; source: string; doi?: string }[] =
  Object.values(bibliography)

test('the page lists the works of the methods text; "npm test -- test/docs/bibliography -u" renews it', async () => {
  const lines = WORKS.map(({ by, title, source, doi }) => {
    const address = doi && encodeURI(doi).replace(/[()]/g, (mark) => (mark === '(' ? '%28' : '%29'))
    const where = address ? `[${source}](https://doi.org/${address})` : source
    return `- ${[`**${by}**`, title?.replace('*', '\\*'), where].filter(Boolean).join('. ')}.\n`
  })
  const path = join(ROOT, 'docs/bibliography.md')
  const [introduction] = readFileSync(path, 'utf8').split(/^- /m)
  await expect(introduction + lines.join('')).toMatchFileSnapshot(path)
})

const NAME = String.raw`\p{Lu}(?:'\p{Lu})?[\p{L}-]+`
/** The names and the year in "(Fox, 1972)", "Pipe and Menon (1999)" and "Feng et al. (2016)". */
const CREDIT = new RegExp(
  String.raw`(${NAME}(?:(?:, | and | and Van )${NAME})*)(?: et al\.|'s)?(?:, | \()((?:18|19|20)\d\d)[a-z]?[);,:]`,
  'gu',
)

test('every work that the manual or the code credits is listed', () => {
  const texts = [
    ...PAGES.map(({ prose }) => prose),
    ...sources('src', 'main', 'renderer', 'bench', 'examples').map(({ text }) => text),
  ]
  const credits = texts.flatMap((text) => [
    ...text.replace(/\s*\n\s*(\*|\/\/)?\s*/g, ' ').matchAll(CREDIT),
  ])
  expect(credits.length).toBeGreaterThan(WORKS.length)
  const unlisted = credits.filter(
    ([, name, year]) =>
      !WORKS.some(
        ({ by }) => name.split(/, | and /).some((one) => by.startsWith(one)) && by.endsWith(year),
      ),
  )
  expect([...new Set(unlisted.map(([, name, year]) => `${name} ${year}`))]).toEqual([])
})
