import type { ByteSource, Files } from '../scan/files.ts'
import type { Scan } from '../scan/scan.ts'
import type { Format } from './identify.ts'
import type { Head } from './other-files.ts'
import type { ReaderOptions } from './read-options.ts'

/** One line of the table of formats. Its file imports nothing heavy: `read` loads the reader. */
export interface ScanFormat {
  /** As people know it, for the help, the window and the manual. */
  name: string
  /** What to open, such as ".list with .data". */
  files: string
  /** A file that is named so is listed as a scan even if it is damaged. In lower case, with the dot. */
  extensions: string[]
  /** By the file's first bytes. `content` is the general kind of file that they show, if any. */
  recognises(head: Head, content: Format | undefined): boolean
  /**
   * For a scan of several files: the one that stands for it, which `read` takes, given any of them or
   * their folder. Undefined for any other path.
   */
  leadOf?(path: string, files: Files): string | undefined
  /** Which of the options that only some formats know apply to it. */
  takes?: ('axes' | 'domain' | 'mix')[]
  read(source: ByteSource, files: Files, options: ReaderOptions): Promise<Scan>
}
