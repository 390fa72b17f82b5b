import type { Part } from '../../src/protocol/sharing.ts'

export const PART_NAMES: Record<Part, string> = {
  timing: 'Timing',
  fov: 'Field of view',
  reference: 'Reference',
  regions: 'Regions',
}
