// The spokes of Philips's radial scans, which no file stores. Radii are in cycles per pixel.
import { echoRadii } from '../../numerics/spokes.ts'
import { clamp, range } from '../../numerics/statistics.ts'
import type { SinText } from './sin-text.ts'

export function startsAtCentre(sin: SinText): boolean {
  return sin.numbers('non_cart_fid_sampling')?.[0] === 1
}

/** `kFirst` is the first sample's number. Only a partial echo has its centre far from the middle. */
export function evenRadii(samples: number, centreOut: boolean, kFirst: number): number[] {
  if (centreOut) return echoRadii(0, samples).radii
  const isPartial = kFirst < 0 && Math.abs(kFirst + samples / 2) > 1
  return isPartial ? echoRadii(kFirst, samples).radii : range(samples).map((n) => n / samples - 0.5)
}

/** Centre-out spokes are sampled on the gradient's ramp, which the coil's response smooths. */
export function sinRadii(sin: SinText, samples: number, kFirst: number): number[] {
  const [delay, slope, smoother, trailing] = ['delay', 'slope', 'smoother', 'trailing_sample'].map(
    (key) => clamp(sin.numbers(`non_cart_fid_${key}`)?.[0] ?? 0, -samples, samples),
  )
  if (!startsAtCentre(sin) || !(slope > 0)) return evenRadii(samples, startsAtCentre(sin), kFirst)
  const total = samples + Math.max(0, Math.ceil(-trailing))
  const taps =
    smoother > 0 ? range(Math.ceil(5 * smoother)).map((m) => Math.exp(-m / smoother)) : [1]
  const radii: number[] = []
  for (let t = Math.min(0, Math.floor(delay - smoother)), radius = 0; t < total; t++) {
    taps.forEach((tap, m) => (radius += tap * clamp(t - m - delay + smoother, 0, slope)))
    if (t >= 0) radii.push(radius)
  }
  const factor = (0.5 * (total - 1)) / total / (radii[total - 1] || 1)
  return radii.slice(0, samples).map((radius) => factor * radius)
}

export function planarDirections(spokes: number, centreOut: boolean): number[][] {
  return range(spokes).map((p) => {
    const angleRad = ((centreOut ? 2 : 1) * Math.PI * p) / spokes
    return [Math.cos(angleRad), -Math.sin(angleRad)]
  })
}

/** Interleaved spirals on the sphere, or on half of it where the spokes cross the centre. */
export function sphericalDirections(
  spokes: number,
  interleaves: number,
  centreOut: boolean,
): number[][] {
  const turning = Math.sqrt(((centreOut ? 1 : 2) * spokes * Math.PI) / interleaves)
  return range(interleaves).flatMap((q) =>
    range(spokes).map((p) => {
      const z = centreOut
        ? ((q % 2 ? -1 : 1) * (2 * p + 1 - spokes)) / spokes
        : (p + 0.5 - spokes) / spokes
      const angleRad = (2 * Math.PI * q) / interleaves + turning * Math.asin(z)
      const across = Math.sqrt(1 - z * z)
      return [across * Math.cos(angleRad), across * Math.sin(angleRad), z]
    }),
  )
}
