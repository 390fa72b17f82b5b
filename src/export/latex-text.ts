// Any text, written so that LaTeX prints it and never obeys it.
const ESCAPES: Record<string, string | undefined> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\textquotedbl{}',
  '`': '\\textasciigrave{}',
  // After a line break, LaTeX would take these as the break's own arguments.
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
  '°': '\\textdegree{}',
  µ: '\\textmu{}',
  '²': '\\texttwosuperior{}',
}

/** The symbols that pdfLaTeX knows only in mathematics. */
const MATHEMATICS: Record<string, string | undefined> = {
  ...lettered(
    'αβγδεζηθικλμνξπρστυφχψω',
    'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega',
  ),
  ...lettered('ΓΔΘΛΞΠΣΦΨΩ', 'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega'),
  ...lettered('×±≤≥≈∞·→', 'times pm le ge approx infty cdot to'),
  '−': '-',
}

function lettered(letters: string, names: string): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name, i) => [letters[i], `\\${name}`]))
}

/** What every engine sets as it stands, with T1 fonts: ASCII, and the letters of Latin-1. */
const PLAIN = /^[ -~À-ÖØ-öø-ÿ]$/

/**
 * pdfLaTeX stops at a character that no loaded package has declared. This prints the character
 * where the engine can, and else its number in Unicode.
 */
export const LETTER_MACRO = String.raw`\def\stillscanletter#1#2{\ifdefined\Umathcode#1\else\ifcsname u8:\detokenize{#1}\endcsname#1\else(U+#2)\fi\fi}`

export function needsLetterMacro(latex: string): boolean {
  return latex.includes('\\stillscanletter')
}

export function latexText(text: string): string {
  // macOS gives the accents of a file's name as characters of their own.
  const composed = text.toWellFormed().normalize('NFC').replace(/\s+/g, ' ')
  // Two dashes, commas or quotes would fuse into another sign, as `--fov` would into "–fov".
  return composed.replace(/[^\w ]|_/gu, latexLetter).replace(/([-,'])(?=\1)/g, '$1{}')
}

function latexLetter(letter: string): string {
  const symbol = MATHEMATICS[letter]
  if (symbol) return `\\ensuremath{${symbol}}`
  const escape = ESCAPES[letter]
  if (escape) return escape
  if (PLAIN.test(letter)) return '#$%&_{}'.includes(letter) ? `\\${letter}` : letter
  const code = (letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')
  return /\p{Cc}/u.test(letter) ? `(U+${code})` : `\\stillscanletter{${letter}}{${code}}`
}
