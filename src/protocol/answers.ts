import type { Table } from '../export/table.ts'
import type { Grid } from '../measure/grid.ts'
import type { Correction } from '../motion/correction.ts'
import type { Recipe } from '../pipeline/recipe.ts'
import type { Setting } from '../pipeline/settings.ts'
import type { CoilReport } from '../playback/coil-views.ts'
import type { KspaceMap } from '../playback/kspace-map.ts'
import type { SamplingReport } from '../playback/sampling-report.ts'
import type { Image, Plane } from '../scan/image.ts'
import type { Note } from '../scan/notes.ts'
import type { PoseTable } from '../scan/pose-table.ts'
import type { Scan, Vec3 } from '../scan/scan.ts'
import type { ExportAnswers } from './export.ts'
import type { SessionAnswers } from './session.ts'
import type { Layout, LibraryEntry, Work } from './work.ts'

export interface ScanInfo extends Pick<
  Scan,
  'name' | 'kind' | 'echoes' | 'frames' | 'slices' | 'fovMm' | 'geometry'
> {
  /** The file's number for each coil that is in use. */
  coils: number[]
  /** Of each profile, from the centre of k-space. */
  radii: Float32Array
  /** As acquired. */
  matrix: Vec3
  /** The first profile of each shot. */
  shotStarts: Uint32Array
  /** The names of the navigators and breathing waveforms in the file. */
  traces: string[]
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
  /** Each with the trace, or the table of poses, that its name or number points to. */
  scans: { path: string; trace?: string; poses?: string }[]
  traces: string[]
  poses: string[]
  recipes: string[]
  images: string[]
  /** Those that were found in a folder. */
  listedTraces: string[]
  notes: Note[]
}

export interface ExperimentInfo {
  kind: 'simulate' | 'study'
  name: string
  title: string
  description: string
  /** Each with its schema as JSON Schema. */
  settings: (Omit<Setting, 'schema'> & { schema: object })[]
}

export interface StudyReport {
  folder: string
  figures: { name: string; png: Uint8Array }[]
  tables: { name: string; table: Table }[]
}

export interface Answers extends ExportAnswers, SessionAnswers {
  start: { files: string[]; recipe?: Recipe; layout: Layout; notes: Note[] }
  /** The kinds of scan that open. */
  formats: { name: string; files: string }[]
  browse: Folder
  sort: SortedFiles

  correct: Setup
  reconstruct: Setup & { image: Image; grid: Grid; voxelMm: Vec3 }
  command: string
  saveRecipe: unknown
  loadRecipe: Recipe
  /** `implied` is what a trace within a scan says of that scan. */
  trace: {
    trace: Recipe['trace']
    implied: Pick<Recipe, 'duration' | 'motionAxis'>
    columns: string[]
    notes: Note[]
  }
  poses: { poses: PoseTable; notes: Note[] }
  reference: Image & { isPicture?: boolean }
  changed: boolean

  kspace: KspaceMap
  coils: CoilReport
  trajectory: SamplingReport
  preview: { corrected: Plane; uncorrected?: Plane; taken: number }

  experiments: ExperimentInfo[]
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
