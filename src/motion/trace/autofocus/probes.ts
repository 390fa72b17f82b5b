// Picks the part of a scan on which sharpness is judged.
import { clamp, extent, mean, range } from '../../../numerics/statistics.ts'
import { groupsOf } from '../../../scan/groups.ts'
import type { CartesianScan, Scan } from '../../../scan/scan.ts'
import type { Runner } from '../../../work/task.ts'
import type { Alignment } from '../../estimate.ts'
import { CartesianProbe } from './cartesian-probe.ts'
import { griddedProbes } from './gridded-probe.ts'
import { samplePositions, sampleReadouts } from './hybrid-sample.ts'
import type { Probe, Probes } from './probe.ts'

type Axis = Alignment['axis']

/** The most slices or frames that are judged. Chosen few, as they share the probe's voxels. */
const MOST_IMAGES = 3
/**
 * The size that a probe aims for. Chosen for time: the coarse one is formed for every offset and
 * gain.
 */
const VOXELS = { coarse: 2 ** 12, fine: 2 ** 16 }
/**
 * The coarse probe keeps this many lines of a volume's inner loop. Chosen to show the body's
 * outline.
 */
const COARSE_LINES = 16

/**
 * Makes two small stand-ins for a scan, on which sharpness is judged: a coarse one for trying every
 * offset and gain, and a fine one for the best of them.
 */
export async function probesOf(scan: Scan, axis: Axis, runner: Runner): Promise<Probes> {
  const groups = groupsOf(scan).filter(({ echo, profiles }) => echo === 0 && profiles.length > 0)
  const count = Math.min(MOST_IMAGES, groups.length)
  const parts: Probes[] = []
  for (const n of range(count)) {
    const { profiles } = groups[Math.floor(((n + 0.5) / count) * groups.length)]
    if (scan.kind === 'cartesian')
      parts.push(await cartesianProbes(scan, profiles, axis, count, runner))
    else {
      const probe = await griddedProbes(scan, profiles, axis, runner)
      const [coarse, fine] = scan.trajectory.dimensions === 2 ? [32, 128] : [12, 32]
      parts.push({ coarse: probe(coarse), fine: probe(fine) })
    }
  }
  return {
    coarse: together(parts.map(({ coarse }) => coarse)),
    fine: together(parts.map(({ fine }) => fine)),
  }
}

async function cartesianProbes(
  scan: CartesianScan,
  profiles: Uint32Array,
  axis: Axis,
  images: number,
  runner: Runner,
): Promise<Probes> {
  const probe = async (size: [number, number], voxels: number, zoom: number): Promise<Probe> => {
    const count = Math.round(voxels / (images * size[0] * size[1]))
    const sample =
      axis === 0
        ? await sampleReadouts(scan, profiles, clamp(count, 16, 256), runner)
        : await samplePositions(scan, profiles, clamp(count, 3, 64), runner)
    return new CartesianProbe(scan, sample, axis, size, zoom)
  }
  const full: [number, number] = [scan.axes[1].period, scan.axes[2].period]
  return {
    coarse: await probe(coarseSize(scan, profiles, full), VOXELS.coarse, 1),
    fine: await probe(full, VOXELS.fine, 2),
  }
}

/** Crops the axis of the inner loop, whose centre is visited all through the scan. */
function coarseSize(
  { profiles: { ky, kz, excitation } }: CartesianScan,
  profiles: Uint32Array,
  full: [number, number],
): [number, number] {
  const span = (some: Uint32Array): number => {
    const [first, last] = extent(some.map((p) => excitation[p]))
    return last - first
  }
  const [keepsY, keepsZ] = [ky, kz].map((k) =>
    span(profiles.filter((p) => Math.abs(k[p]) < COARSE_LINES / 2)),
  )
  if (full[1] === 1 || Math.max(keepsY, keepsZ) < 0.8 * span(profiles)) return full
  return keepsZ >= keepsY
    ? [full[0], Math.min(COARSE_LINES, full[1])]
    : [Math.min(COARSE_LINES, full[0]), full[1]]
}

function together(probes: Probe[]): Probe {
  if (probes.length === 1) return probes[0]
  let end = 0
  const ends = probes.map(({ profiles }) => (end += profiles.length))
  return {
    profiles: Uint32Array.from(probes.flatMap(({ profiles }) => Array.from(profiles))),
    pixels: probes[0].pixels,
    blur: (shifts) =>
      mean(probes.map((probe, n) => probe.blur(shifts.subarray(ends[n - 1] ?? 0, ends[n])))),
    maskedBlur:
      probes[0].maskedBlur &&
      ((weights) => mean(probes.map((probe) => probe.maskedBlur?.(weights) ?? Infinity))),
  }
}
