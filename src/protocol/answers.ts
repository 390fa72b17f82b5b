import type { Table } from '../export/table.ts'
import type { Correction } from '../motion/correction.ts'
import type { Recipe } from '../pipeline/recipe.ts'
import type { CoilReport } from '../playback/coil-views.ts'
import type { KspaceMap } from '../playback/kspace-map.ts'
import type { SamplingReport } from '../playback/sampling-report.ts'
import type { Image, Plane } from '../scan/image.ts'
import type { Note } from '../scan/notes.ts'
import type { Scan } from '../scan/scan.ts'
import type { Layout, LibraryEntry, Work } from './work.ts'

export interface ScanInfo extends Pick<
  Scan,
  'name' | 'kind' | 'echoes' | 'frames' | 'slices' | 'fovMm' | 'geometry'
> {
  /** The file's number for each coil that is in use. */
  coils: number[]
  /** Of each profile, from the centre of k-space. */
  radii: Float32Array
  summary: string
  facts: [label: string, text: string][]
}

export interface Setup {
  id: string
  scan: ScanInfo
  correction: Correction
  notes: Note[]
}

export interface Folder {
  path: string
  parent?: string
  items: { name: string; path: string; bytes?: number }[]
}

export interface SortedFiles {
  scans: { path: string; trace?: string }[]
  traces: string[]
  recipes: string[]
}

export interface StudyReport {
  folder: string
  figures: { name: string; png: Uint8Array }[]
  tables: { name: string; table: Table }[]
}

export interface Answers {
  start: { files: string[]; recipe?: Recipe; layout: Layout; notes: Note[] }
  browse: Folder
  sort: SortedFiles

  correct: Setup
  reconstruct: Setup & { image: Image }
  command: string
  saveRecipe: unknown
  loadRecipe: Recipe
  trace: { recipe: Recipe; columns: string[]; notes: Note[] }
  image: { image: Image; notes: Note[] }
  changed: boolean

  kspace: KspaceMap
  coils: CoilReport
  trajectory: SamplingReport
  preview: { corrected: Plane; uncorrected?: Plane }

  simulate: { path: string; work: Work }
  study: StudyReport

  library: LibraryEntry[]
  recall: { work?: Work; notes: Note[] }
  saveWork: unknown
  describe: unknown
  forget: unknown
  /** How many lost files were found. */
  findMoved: number
  saveLayout: unknown
}
