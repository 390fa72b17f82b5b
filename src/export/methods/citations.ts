/** How each work is named in a sentence, and where to find it. */
const BIBLIOGRAPHY = {
  atkinson: ['Atkinson et al., 1997', 'IEEE Trans Med Imaging 16:903'],
  batchelor: ['Batchelor et al., 2005', 'Magn Reson Med 54:1273'],
  beatty: ['Beatty, Nishimura and Pauly, 2005', 'IEEE Trans Med Imaging 24:799'],
  beck: ['Beck and Teboulle, 2009', 'IEEE Trans Image Process 18:2419'],
  cordero: ['Cordero-Grande et al., 2016', 'IEEE Trans Comput Imaging 2:266'],
  dixon: ['Dixon, 1984', 'Radiology 153:189'],
  farahani: [
    'Farahani, 2004',
    'Bulk motion correction with variable density spiral trajectories, EE599 project report',
  ],
  feng: ['Feng et al., 2016', 'Magn Reson Med 75:775'],
  fox: ['Fox, 1972', 'J R Stat Soc B 34:350'],
  griswold: ['Griswold et al., 2002', 'Magn Reson Med 47:1202'],
  haacke: ['Haacke, Lindskog and Lin, 1991', 'J Magn Reson 92:126'],
  leung: [
    'Leung and Plewes',
    'Motion compensation technique using variable density spiral trajectories, conference abstract',
  ],
  loktyushin: ['Loktyushin et al., 2013', 'Magn Reson Med 70:1608'],
  mcgee: ['McGee et al., 2000', 'J Magn Reson Imaging 11:174'],
  noll: ['Noll, Nishimura and Macovski, 1991', 'IEEE Trans Med Imaging 10:154'],
  odille: ['Odille et al., 2008', 'Magn Reson Med 60:146'],
  ouwerkerk: [
    'Ouwerkerk',
    'Eliminating edge errors in 3D spiral sampling density correction and image reconstruction, conference abstract',
  ],
  pipe: ['Pipe and Menon, 1999', 'Magn Reson Med 41:179'],
  pruessmann: ['Pruessmann et al., 2001', 'Magn Reson Med 46:638'],
  ranjbar: [
    'Ranjbar, 2016',
    'Manipulating the k-space for reduction of respiratory induced motion artifacts, MS thesis, University of Texas at Arlington',
  ],
  rasche: ['Rasche et al., 1999', 'IEEE Trans Med Imaging 18:385'],
  roemer: ['Roemer et al., 1990', 'Magn Reson Med 16:192'],
  uecker2008: ['Uecker et al., 2008', 'Magn Reson Med 60:674'],
  uecker: ['Uecker et al., 2014', 'Magn Reson Med 71:990'],
  walsh: ['Walsh, Gmitro and Marcellin, 2000', 'Magn Reson Med 43:682'],
} as const

type Work = keyof typeof BIBLIOGRAPHY

/** Words, with the works that they cite. */
export interface Cited {
  text: string
  works: Work[]
}

/** Undefined where there is nothing to say. */
export type Words = Cited | string | undefined

/** "(Farahani, 2004; Leung and Plewes)" */
export function cite(...works: Work[]): Cited {
  return { text: `(${works.map((work) => BIBLIOGRAPHY[work][0]).join('; ')})`, works }
}

/** A template that keeps the works of its parts: say`by GRAPPA ${cite('griswold')}`. */
export function say(between: TemplateStringsArray, ...parts: Words[]): Cited {
  return joined(
    between.flatMap((text, n) => [text, parts[n]]),
    '',
  )
}

export function joined(parts: readonly Words[], separator = ' '): Cited {
  const cited = parts.flatMap((part) =>
    !part ? [] : typeof part === 'string' ? [{ text: part, works: [] }] : [part],
  )
  return {
    text: cited.map(({ text }) => text).join(separator),
    works: cited.flatMap(({ works }) => works),
  }
}

/** A line for each work, in the bibliography's order. */
export function referencesOf(works: readonly Work[]): string[] {
  return (Object.keys(BIBLIOGRAPHY) as Work[])
    .filter((work) => works.includes(work))
    .map((work) => `${BIBLIOGRAPHY[work].join('. ')}.`)
}
