// What an image holds in a region: its signal, and how that stands out from noise and from other tissue.
import type { Image } from '../scan/image.ts'
import { InputError } from '../scan/input-error.ts'
import { WHOLE_IMAGE, type NamedMask } from './compare.ts'
import { regionStatistics } from './regions.ts'

export interface SignalFigures {
  mean: number
  /** Of a sample. */
  sd: number
  /** In one plane: the mean over the planes that the region touches. */
  area_mm2?: number
  snr?: number
  cnr?: number
}

/** The names of the regions that have a part in SNR and CNR. */
export interface RegionRoles {
  noise?: string
  contrast?: string
}

/**
 * Over the whole image, and then in each region. SNR = mean / σ and CNR = |mean − mean′| / σ, where ′
 * marks the contrast region and σ is the noise region's SD. Without a noise region, σ is the
 * region's own SD for the SNR, and √((SD² + SD′²) / 2) for the CNR.
 */
export function signalFigures(
  { values, matrix }: Image,
  regions: readonly NamedMask[],
  roles: RegionRoles,
  pixelMm2?: number,
): SignalFigures[] {
  const planeSize = matrix[0] * matrix[1]
  const whole = { name: WHOLE_IMAGE, mask: new Uint8Array(planeSize).fill(1) }
  const found = [whole, ...regions].map(({ name, mask }) => {
    const repeated = new Uint8Array(values.length).map((_, i) => mask[i % mask.length])
    const { mean, deviation: sd, pixels } = regionStatistics(values, repeated)
    const area = pixelMm2 && (pixelMm2 * pixels) / (planesTouched(repeated, planeSize) || 1)
    return { name, figures: { mean, sd, area_mm2: area } }
  })
  const [noise, contrast] = [roles.noise, roles.contrast].map(
    (role) => found.slice(1).find(({ name }) => name === role)?.figures,
  )
  return found.map(({ figures }, n) => {
    if (n === 0 || figures === noise) return figures
    const { mean, sd } = figures
    const cnr =
      contrast && contrast !== figures
        ? Math.abs(mean - contrast.mean) / (noise?.sd ?? Math.hypot(sd, contrast.sd) / Math.SQRT2)
        : undefined
    // A role that these regions lack must not turn into another definition.
    if (roles.noise !== undefined && !noise) return figures
    return { ...figures, snr: mean / (noise?.sd ?? sd), cnr }
  })
}

export function checkRoles(roles: RegionRoles, regions: readonly NamedMask[]): void {
  const names = regions.map(({ name }) => name)
  const lacking = [roles.noise, roles.contrast].find(
    (role) => role !== undefined && !names.includes(role),
  )
  if (lacking !== undefined)
    throw new InputError(
      `There is no region named "${lacking}".`,
      names.length > 0 ? `Name one of ${names.join(', ')}.` : 'Give the regions with --roi.',
    )
}

function planesTouched(mask: Uint8Array, planeSize: number): number {
  let count = 0
  for (let at = 0; at < mask.length; at += planeSize)
    count += Number(mask.subarray(at, at + planeSize).includes(1))
  return count
}
