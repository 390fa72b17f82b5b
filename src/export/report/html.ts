// One page that needs no other file, no script and no network.
import { recipeSchema } from '../../pipeline/recipe.ts'
import { argumentsFor } from '../../pipeline/settings.ts'
import { counted, percent, rounded } from '../../scan/notes.ts'
import { escapeMarkup } from '../markup.ts'
import { provenanceLine, type Provenance } from '../provenance.ts'
import type { ScanFacts, ScanSummary } from './summary.ts'

const STYLE = `
:root { color-scheme: light dark; --line: light-dark(#d9dde3, #363c46); --faint: light-dark(#566070, #a3adbb) }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 70rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { margin-bottom: 0 } h2 { font-size: 1.1rem; margin: 0 }
section { display: flex; flex-wrap: wrap; gap: 1.25rem; padding: 1.25rem 0; border-top: 1px solid var(--line); break-inside: avoid }
section > div { flex: 1 1 20rem } figure { margin: 0 } img { display: block; max-width: 100%; border-radius: 4px }
figcaption, dt, .note, .waiting, footer { color: var(--faint) } figcaption, li { font-size: .875rem }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 1rem; margin: .5rem 0 } dd { margin: 0 }
ul { margin: .5rem 0; padding-left: 1.1rem } p { white-space: pre-line; margin: .5rem 0 }
.failed { color: light-dark(#b3261e, #ff9c94) } .warning { color: light-dark(#8a5200, #f5c36b) }`

/** Failed scans come first, where they cannot be missed, and then those that moved most. */
export function encodeReport(summaries: readonly ScanSummary[], provenance: Provenance): string {
  const groups = (['failed', 'done', 'waiting'] as const).map((status) =>
    summaries
      .filter((one) => one.status === status)
      .sort((a, b) => (b.facts?.motionScore ?? 0) - (a.facts?.motionScore ?? 0)),
  )
  const tally = groups
    .filter((group) => group.length > 0)
    .map((group) => `${group.length} ${group[0].status}`)
  const flags = argumentsFor(recipeSchema, provenance.recipe ?? {}).join(' ') || 'the defaults'
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Stillscan batch</title>
<style>${STYLE}</style>
<h1>Stillscan batch</h1>
<p>${counted(summaries.length, 'scan')}: ${tally.join(', ')}. Recipe: <code>${escapeMarkup(flags)}</code>. <a href="summary.csv">summary.csv</a></p>
${groups.flat().map(section).join('\n')}
<footer>Stillscan ${escapeMarkup(provenance.stillscan)}. For research, not diagnosis. A lower gradient entropy means a sharper image.</footer>
<template>${provenanceLine(provenance)}</template>
</html>
`
}

function section({ scan, trace, status, problem, notes, outputs, facts }: ScanSummary): string {
  const pictures = (facts?.pictures ?? []).map(
    ({ title, png, entropy }) =>
      `<figure><img src="data:image/png;base64,${png}" alt="${escapeMarkup(`${title}: ${scan}`)}"><figcaption>${escapeMarkup(title)}, entropy ${entropy.toFixed(3)}</figcaption></figure>`,
  )
  const terms = Object.entries({ ...(facts && termsOf(facts)), Trace: trace }).flatMap(
    ([term, text]) => (text ? [`<dt>${term}</dt><dd>${escapeMarkup(text)}</dd>`] : []),
  )
  const links = outputs.map(
    (name) =>
      `<a href="${escapeMarkup(name.toWellFormed().split('/').map(encodeURIComponent).join('/'))}">${escapeMarkup(name)}</a>`,
  )
  const remarks = notes.map(({ level, text }) => `<li class="${level}">${escapeMarkup(text)}</li>`)
  const verdict =
    status === 'waiting' ? 'Not done yet.' : problem?.split('\n').map(escapeMarkup).join('\n')
  return [
    `<section>${pictures.join('')}<div><h2>${escapeMarkup(scan)}</h2>`,
    verdict && `<p class="${status}">${verdict}</p>`,
    `<dl>${terms.join('')}${links.length > 0 ? `<dt>Files</dt><dd>${links.join(', ')}</dd>` : ''}</dl>`,
    remarks.length > 0 && `<ul>${remarks.join('')}</ul>`,
    '</div></section>',
  ]
    .filter(Boolean)
    .join('\n')
}

function termsOf(facts: ScanFacts): Record<string, string | undefined> {
  const { format, matrix, coils, echoes, keptShare, largestShiftPx, largestRotationDeg } = facts
  return {
    Scan: `${format}, ${matrix.replaceAll('x', '×')}, ${counted(coils, 'coil')}, ${counted(echoes, 'echo', 'echoes')}`,
    Result: facts.correction,
    'Motion score':
      facts.motionScore === undefined ? undefined : `${facts.motionScore.toFixed(2)} px`,
    'Data kept': keptShare < 1 ? percent(keptShare) : undefined,
    'Largest shift': largestShiftPx > 0 ? `${rounded(largestShiftPx)} px` : undefined,
    'Largest rotation': largestRotationDeg > 0 ? `${rounded(largestRotationDeg)}°` : undefined,
  }
}
