// What a remedy does when its button is pressed.
import type { Remedy } from '../../src/scan/remedy.ts'

export interface Offer {
  label: string
  take(): unknown
}

type Changes = Record<string, unknown>

/** An offer for each remedy that is a change. In an answer, null stands for a cleared setting. */
export function changeOffers(
  remedies: readonly Remedy[] | undefined,
  apply: (changes: Changes) => unknown,
): Offer[] {
  return (remedies ?? []).flatMap((remedy) => {
    if (remedy.kind !== 'change') return []
    const changes = Object.entries(remedy.changes).map(([key, value]) => [key, value ?? undefined])
    return { label: remedy.label, take: () => apply(Object.fromEntries(changes)) }
  })
}
