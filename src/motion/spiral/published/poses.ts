import type { Runner } from '../../../work/task.ts'
import { STAGE } from '../align.ts'
import type { Centre, Disc } from '../centres.ts'
import { UNMOVED, type PlanePose } from '../pose.ts'

/**
 * Registers each centre once to the one at index `reference`, by one of the two published methods.
 */
export async function publishedPoses(
  method: 'farahani' | 'leung',
  centres: readonly Centre[],
  reference: number,
  disc: Disc,
  runner: Runner,
): Promise<PlanePose[]> {
  const poseOf =
    method === 'leung'
      ? (await import('./leung.ts')).leungPoses(centres[reference], disc)
      : await (await import('./farahani.ts')).farahaniPoses(centres[reference], disc, runner)
  const poses: PlanePose[] = []
  for (const [shot, centre] of centres.entries()) {
    runner.progress(STAGE, shot / centres.length)
    poses.push(shot === reference ? UNMOVED : await poseOf(centre))
  }
  return poses
}
