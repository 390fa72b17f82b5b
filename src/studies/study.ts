import type * as z from 'zod'
import type { Figure } from '../export/figure/figure.ts'
import type { Table } from '../export/table.ts'
import type { Runner } from '../work/task.ts'

/** `name` is the file's, without its ending. */
export type StudyOutput = { name: string } & ({ figure: Figure } | { table: Table })

export interface Study<Settings extends z.ZodObject = z.ZodObject> {
  name: string
  /** For the window: "Gridding, step by step". */
  title: string
  description: string
  /** Fields with a `SettingMeta` become flags and form controls. All have defaults or are optional. */
  settings: Settings
  /** A setting named `scan` is a path to open through `runner.files`; it is also the command's argument. */
  run(settings: z.output<Settings>, runner: Runner): AsyncIterable<StudyOutput>
}
