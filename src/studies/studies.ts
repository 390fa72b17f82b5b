import type { Study } from './study.ts'

export const STUDIES: Study[] = []
