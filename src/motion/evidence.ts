// Evidence, as people read it.
import { note, percent, warning, type Note } from '../scan/notes.ts'
import type { Scan } from '../scan/scan.ts'
import type { Evidence } from './estimate.ts'

/**
 * The evidence as one sentence, such as "head moved up to 4.1° and 3 mm in shots 3–5 (high
 * confidence: the misfit fell by 93%, and chance allows 15%)."
 */
export function evidenceSentence(
  scan: Scan,
  { summary, confidence, measure, fall, chance }: Evidence,
): string {
  return `${scan.name} ${summary} (${confidence} confidence: the ${measure} fell by ${percent(Math.min(fall, 0.99))}, and chance allows ${percent(chance)}).`
}

/** The evidence as a note, which is a warning if the scan moved and could not be mended. */
export function evidenceNote(scan: Scan, evidence: Evidence): Note {
  const { verdict, confidence, score } = evidence
  const details = { values: { verdict, confidence, score } }
  return verdict === 'unmended'
    ? warning('motion-unmended', evidenceSentence(scan, evidence), {
        ...details,
        remedies: [{ kind: 'attach', file: 'poses' }],
      })
    : note('motion-evidence', evidenceSentence(scan, evidence), details)
}
