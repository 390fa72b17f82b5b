// Figures are set in DejaVu Sans, which has Latin, Greek, Cyrillic and mathematics. For other
// scripts, a font of this computer stands in.
import { create, type Font } from 'fontkit'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { sum } from '../../src/numerics/statistics.ts'

interface Typeface {
  bytes: Buffer
  font: Font
  /** Which font of a collection it is. */
  member?: string
}

export interface Run {
  text: string
  face: Typeface
}

const FONT_FOLDERS = [
  '/usr/share/fonts',
  '/System/Library/Fonts',
  '/Library/Fonts',
  join(homedir(), '.local/share/fonts'),
  join(process.env.WINDIR ?? 'C:\\Windows', 'Fonts'),
]
/** The files of the usual systems that cover many scripts. */
const WIDE_COVERAGE =
  /(Noto ?Sans[^/\\]*-Regular|DroidSansFallback\w*|wqy-\w+|Arial Unicode|Hiragino Sans GB|AppleSDGothicNeo|msyh|YuGothR|malgun|Nirmala|LeelawUI)\.(ttf|ttc|otf)$/i

const own = new Map<boolean, Typeface>()
const standIns: Typeface[] = []
const undrawable = new Set<number>()

export function ownTypeface(bold = false): Typeface {
  const file = `dejavu-fonts-ttf/ttf/DejaVuSans${bold ? '-Bold' : ''}.ttf`
  const face = own.get(bold) ?? openTypeface(createRequire(import.meta.url).resolve(file))
  own.set(bold, face)
  return face
}

/** The stretches of a text that one typeface draws. */
export function runsOf(text: string, bold?: boolean): Run[] {
  const runs: Run[] = []
  for (const letter of text) {
    const face = typefaceFor(letter, bold) ?? ownTypeface(bold)
    const last = runs.at(-1)
    if (last?.face === face) last.text += letter
    else runs.push({ text: letter, face })
  }
  return runs
}

/** In ems. */
export function runWidth({ text, face: { font } }: Run): number {
  return font.layout(text).advanceWidth / font.unitsPerEm
}

const widths = new Map<string, number>()
const MOST_WIDTHS = 10_000

/** In ems. A letter that no font here has gets a whole em, since an SVG's viewer may have it. */
export function textWidth(text: string, bold = false): number {
  const key = `${Number(bold)}${text}`
  const width =
    widths.get(key) ?? sum(runsOf(text, bold).map(runWidth)) + 0.4 * lackingLetters(text).length
  if (widths.size >= MOST_WIDTHS) widths.clear()
  widths.set(key, width)
  return width
}

export function lackingLetters(text: string): string[] {
  return Array.from(text).filter((letter) => !typefaceFor(letter))
}

function typefaceFor(letter: string, bold?: boolean): Typeface | undefined {
  const code = letter.codePointAt(0) ?? 0
  const draws = ({ font }: Typeface): boolean => font.hasGlyphForCodePoint(code)
  if (draws(ownTypeface(bold))) return ownTypeface(bold)
  const known = [ownTypeface(), ...standIns].find(draws)
  if (known || undrawable.has(code)) return known
  for (const face of installedTypefaces()) {
    if (!draws(face)) continue
    standIns.push(face)
    return face
  }
  undrawable.add(code)
  return undefined
}

function* installedTypefaces(): Generator<Typeface> {
  for (const folder of FONT_FOLDERS.filter(existsSync)) {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    for (const name of names.filter((file) => WIDE_COVERAGE.test(file)).sort())
      yield openTypeface(join(folder, name))
  }
}

function openTypeface(path: string): Typeface {
  const bytes = readFileSync(path)
  const opened = create(bytes)
  if (!('fonts' in opened)) return { bytes, font: opened }
  const [font] = opened.fonts
  return { bytes, font, member: font.postscriptName ?? undefined }
}
