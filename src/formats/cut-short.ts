import { InputError } from '../scan/input-error.ts'
import { byteSize, counted, grouped, warning, type Note } from '../scan/notes.ts'
import { change } from '../scan/remedy.ts'

/** Two sizes, in enough digits to differ. */
export function unequalSizes(a: number, b: number): string[] {
  return [a, b].map(byteSize(a) === byteSize(b) ? (size) => `${grouped(size)} bytes` : byteSize)
}

/** Throws for a scan that was cut off, unless the user allows its complete profiles. */
export function acceptPartial(
  cause: string,
  complete: number,
  allowed: boolean | undefined,
  notes: Note[],
): void {
  const profiles = counted(complete, 'complete profile')
  if (!allowed || complete === 0) {
    throw new InputError(
      `${cause} The copy may have been cut short.`,
      `Copy it again${complete > 0 ? `, or pass --allow-partial to use the ${profiles}` : ''}.`,
      complete > 0 ? [change('Use the complete profiles', { allowPartial: true })] : [],
    )
  }
  notes.push(
    warning('partial-scan', `${cause} The scan is partial: only the ${profiles} are used.`, {
      values: { completeProfiles: complete },
    }),
  )
}
