import type { Group } from '../../scan/groups.ts'
import type { Image } from '../../scan/image.ts'
import type { SampleReader } from '../../scan/samples.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Plan } from '../job.ts'

/** What a check looks at. */
export interface Subject<Kind extends Scan = Scan> {
  scan: Kind
  plan: Plan
  image: Image
  /** One image of the scan that has signal. */
  group: Group
  read: SampleReader
  /** A few of the coils, spread over all of them. */
  coils: number[]
}
