import { densityEdgesStudy } from './density-edges/study.ts'
import { griddingStudy } from './gridding/study.ts'
import { breathHoldStudy } from './breath-hold/study.ts'
import { noTraceStudy } from './no-trace/study.ts'
import type { Study } from './study.ts'
import { vdsDesignStudy } from './vds/design-study.ts'
import { vdsNoiseStudy } from './vds/noise-study.ts'

export const STUDIES: Study[] = [
  griddingStudy,
  densityEdgesStudy,
  breathHoldStudy,
  noTraceStudy,
  vdsNoiseStudy,
  vdsDesignStudy,
]
