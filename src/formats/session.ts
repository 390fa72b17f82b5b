// A folder is a scan session: its scans, each with the trace that has its name or its number.
import {
  extensionOf,
  fileName,
  filesIn,
  partnersOf,
  withoutExtension,
  type Files,
} from '../scan/files.ts'
import { warning, type Note } from '../scan/notes.ts'
import { leadIn, scanFoldersIn, titleOf } from './bruker/folder.ts'
import { kindOfFile } from './session-files.ts'

interface SessionScan {
  path: string
  name: string
  /** The path of its trace. */
  trace?: string
}

export interface Session {
  /** In the order of their names. A damaged scan is listed too, and says so when it is opened. */
  scans: SessionScan[]
  unpairedTraces: string[]
  notes: Note[]
}

const TRACE_WORD = /^[-_. ]*(|trace|resp|breath(ing)?|physio|belt|series|scanphyslog)[-_. ]*$/

export async function listSession(folder: string, files: Files): Promise<Session> {
  const paths = filesIn(files, folder)
    .filter((path) => !fileName(path).startsWith('.'))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
  const scans = scanFoldersIn(folder, files).map((inner) => leadIn(inner, files))
  const traces: string[] = []
  for (const path of paths) {
    const kind = await kindOfFile(path, files)
    // One scan may have been exported twice under one name.
    const isSecondExport =
      extensionOf(path) === '.lab' && partnersOf(files, path, ['.list']).length > 0
    if (kind === 'scan' && !isSecondExport) scans.push(path)
    if (kind === 'trace') traces.push(path)
  }
  const notes: Note[] = []
  const paired = scans.map((path) => ({
    path,
    name: titleOf(path),
    trace: traceOf(path, scans, traces, notes),
  }))
  return {
    scans: paired,
    unpairedTraces: traces.filter((path) => !paired.some(({ trace }) => trace === path)),
    notes,
  }
}

function stemOf(path: string): string {
  return withoutExtension(titleOf(path).replace(/\.gz$/i, '')).toLowerCase()
}

/** 13 for raw_013 and for series_13_v2. Without such a word before it, the name's last number. */
function numberOf(path: string): number {
  const stem = stemOf(path)
  return Number(
    /(?:raw|series|scan|trace)[-_ ]?(\d+)/.exec(stem)?.[1] ?? stem.match(/\d+/g)?.at(-1),
  )
}

/** Whether the trace has the scan's name, alone or with one word such as "trace" before or after it. */
function isNamesake(trace: string, scan: string): boolean {
  const [name, stem] = [stemOf(trace), stemOf(scan)]
  return (
    (name.startsWith(stem) && TRACE_WORD.test(name.slice(stem.length))) ||
    (name.endsWith(stem) && TRACE_WORD.test(name.slice(0, -stem.length)))
  )
}

function traceOf(
  scan: string,
  scans: string[],
  traces: string[],
  notes: Note[],
): string | undefined {
  const namesakes = traces.filter((trace) => isNamesake(trace, scan))
  const fitting =
    namesakes.length > 0
      ? namesakes
      : traces.filter(
          (trace) =>
            numberOf(trace) === numberOf(scan) && !scans.some((other) => isNamesake(trace, other)),
        )
  if (fitting.length <= 1) return fitting.at(0)
  notes.push(
    warning(
      'trace-ambiguous',
      `${fitting.map(fileName).join(' and ')} all fit ${fileName(scan)}, so it is left without a trace.`,
    ),
  )
  return undefined
}
