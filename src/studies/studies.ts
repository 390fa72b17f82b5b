import { breathHoldStudy } from './breath-hold/study.ts'
import type { Study } from './study.ts'

export const STUDIES: Study[] = [breathHoldStudy]
