import * as z from 'zod'
import { InputError } from '../../scan/input-error.ts'
import { counted, grouped, note, type Note } from '../../scan/notes.ts'
import type { Patch, Scan } from '../../scan/scan.ts'

/** The spikes whose places a note lists. Chosen to keep it short. */
const MOST_NAMED = 5

export const patchSchema = z.object({
  profile: z.number().int().nonnegative(),
  sample: z.number().int().nonnegative(),
  values: z.array(z.number()).min(2),
}) satisfies z.ZodType<Patch>

/** The prepared scan with these samples replaced, for every reader. */
export function withPatches(scan: Scan, patches: readonly Patch[]): Scan {
  if (patches.length === 0) return scan
  const fits = ({ profile, sample, values }: Patch): boolean =>
    profile < scan.profiles.count && sample < scan.samples && values.length === 2 * scan.coils
  if (!patches.every(fits))
    throw new InputError(
      `The mended spikes that the recipe records do not fit ${scan.name}.`,
      'Use the scan and the coils that the export was made from, or find the motion again.',
    )
  return { ...scan, patches: [...(scan.patches ?? []), ...patches] }
}

/** The first sample of each run of mended ones, in the order taken. */
export function spikesOf(patches: readonly Patch[]): Patch[] {
  return patches
    .toSorted((a, b) => a.profile - b.profile || a.sample - b.sample)
    .filter(
      ({ profile, sample }, i, all) =>
        i === 0 || all[i - 1].profile !== profile || all[i - 1].sample < sample - 1,
    )
}

/** How many spikes were mended, and where. */
export function mendedNotes(scan: Scan, patches: readonly Patch[]): Note[] {
  const spikes = spikesOf(patches)
  if (spikes.length === 0) return []
  const places = spikes.slice(0, MOST_NAMED).map((spike) => placeOf(scan, spike))
  if (spikes.length > MOST_NAMED) places.push(`and ${grouped(spikes.length - MOST_NAMED)} more`)
  const values = {
    spikes: spikes.length,
    mendedSamples: patches.length,
    profiles: spikes.map(({ profile }) => profile),
    samples: spikes.map(({ sample }) => sample),
  }
  return [
    note(
      'spikes-mended',
      `Mended ${counted(spikes.length, 'spike')} in ${scan.name}, by predicting ${counted(patches.length, 'sample')} from the data around: ${places.join('; ')}.`,
      { values },
    ),
  ]
}

function placeOf(scan: Scan, { profile, sample }: Patch): string {
  const { ky, kz, slice, echo, frame } = scan.profiles
  const within =
    scan.kind === 'cartesian'
      ? [
          `kx ${scan.axes[0].first + sample}`,
          `ky ${ky[profile]}`,
          scan.axes[2].count > 1 && `kz ${kz[profile]}`,
        ]
      : [`sample ${sample} of readout ${profile}`]
  return [
    ...within,
    scan.slices > 1 && `slice ${slice[profile]}`,
    scan.echoes > 1 && `echo ${echo[profile]}`,
    scan.frames > 1 && `frame ${frame[profile]}`,
  ]
    .filter(Boolean)
    .join(', ')
}
