import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/environment.ts'

export interface Block {
  language: string
  /** The name after the language, under which the reader saves it. */
  file?: string
  text: string
}

export interface Page {
  /** From the root of the checkout. */
  name: string
  blocks: Block[]
  /** Everything outside the fenced blocks. */
  prose: string
}

const FENCED = /^```(\w*) ?(.*)\n([^]*?)^```$/gm

function readPage(name: string): Page {
  const text = readFileSync(join(ROOT, name), 'utf8')
  const blocks = [...text.matchAll(FENCED)].map(([, language, file, text]) => ({
    language,
    file: file || undefined,
    text,
  }))
  return { name, blocks, prose: text.replace(FENCED, '') }
}

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map(readPage)

export function codeSpans({ prose }: Page): string[] {
  return [...prose.matchAll(/`([^`]+)`/g)].map(([, code]) => code.replace(/\s+/g, ' '))
}

/** The commands of a shell block, without comments or `npx`. Any shell would split them at the spaces. */
export function commandsIn({ text }: Block): string[] {
  return text
    .replaceAll('\\\n', ' ')
    .split('\n')
    .map((line) =>
      line
        .replace(/(^|\s)#.*/, '')
        .replace(/^npx stillscan/, 'stillscan')
        .replace(/\s+/g, ' ')
        .trim(),
    )
    .filter(Boolean)
}

/** The source files of these folders, by their path from the root. */
export function sources(...folders: string[]): { name: string; text: string }[] {
  return folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /(?<!\.generated)\.(ts|js|vue)$/.test(name))
      .map((name) => join(folder, name))
      .map((name) => ({ name, text: readFileSync(join(ROOT, name), 'utf8') })),
  )
}
