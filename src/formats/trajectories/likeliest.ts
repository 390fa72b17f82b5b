// Which order the spokes were taken in shows in the samples: neighbours in k-space are alike.
import { distanceBetween } from '../../numerics/points.ts'
import { range } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import { groupsOf } from '../../scan/groups.ts'
import { sampleReader } from '../../scan/samples.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'

const PROBES = 200
/** The best order must leave less than this share of the next one's differences. */
const CLEARLY_BETTER = 0.7

/** `scans` are one scan on different trajectories. Undefined if none fits clearly best. */
export function likeliestTrajectory(
  scans: readonly NonCartesianScan[],
  files: Files,
): number | undefined {
  const roughness = scans.map((scan) => roughnessOf(scan, files))
  const [best, next] = range(scans.length).sort((a, b) => roughness[a] - roughness[b])
  return roughness[best] < CLEARLY_BETTER * roughness[next] ? best : undefined
}

/** How much some spokes differ from their nearest neighbours, as a mean over the samples that carry signal. */
function roughnessOf(scan: NonCartesianScan, files: Files): number {
  const { samples, trajectory, profiles } = scan
  const members = groupsOf(scan)[0].profiles
  const read = sampleReader(scan, files)
  const tipOf = (profile: number): number => (profiles.ky[profile] + 1) * samples - 1
  const [a, b] = [new Float32Array(2 * samples), new Float32Array(2 * samples)]
  const differences = new Float64Array(samples),
    powers = new Float64Array(samples)
  for (let i = 0; i < members.length; i += Math.ceil(members.length / PROBES)) {
    let nearest = members[i],
      least = Infinity
    for (const other of members) {
      const distance = distanceBetween(trajectory, tipOf(members[i]), tipOf(other))
      if (distance > 0 && distance < least) [nearest, least] = [other, distance]
    }
    read(members[i], 0, a)
    read(nearest, 0, b)
    for (let n = 0; n < a.length; n++) {
      differences[n >> 1] += (a[n] - b[n]) ** 2
      powers[n >> 1] += a[n] ** 2 + b[n] ** 2
    }
  }
  const strongest = range(samples)
    .sort((m, n) => powers[n] - powers[m])
    .slice(0, Math.ceil(samples / 4))
  return strongest.reduce((total, n) => total + differences[n] / powers[n], 0)
}
