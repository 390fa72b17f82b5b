// A folder is a scan session: its scans, each with the trace that has its name or its number.
import { range } from '../numerics/statistics.ts'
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

export async function listSession(folder: string, given: Files): Promise<Session> {
  const files = listingOnce(given, folder)
  const paths = filesIn(files, folder)
    .filter((path) => !fileName(path).startsWith('.'))
    .sort(new Intl.Collator('en', { numeric: true }).compare)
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
  const tracesOf = traceFinder(scans, traces)
  const paired = scans.map((path) => ({
    path,
    name: titleOf(path),
    trace: onlyTrace(path, tracesOf(path), notes),
  }))
  const taken = new Set(paired.map(({ trace }) => trace))
  return {
    scans: paired,
    unpairedTraces: traces.filter((path) => !taken.has(path)),
    notes,
  }
}

/** Every file in the folder has the same siblings. */
function listingOnce(files: Files, folder: string): Files {
  const listing = filesIn(files, folder)
  const members = new Set(listing)
  return { ...files, siblings: (path) => (members.has(path) ? listing : files.siblings(path)) }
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

/** The names of the scans that a trace is named after: alone, or with a word such as "trace" before or after. */
function namesIn(trace: string): Set<string> {
  const name = stemOf(trace)
  const splits = range(name.length + 1).map((at) => [name.slice(0, at), name.slice(at)])
  return new Set(
    splits.flatMap(([head, tail]) => [
      ...(TRACE_WORD.test(tail) ? [head] : []),
      ...(TRACE_WORD.test(head) ? [tail] : []),
    ]),
  )
}

/** Returns what finds a scan's traces: its namesakes, or else those with its number that are nobody's namesake. */
function traceFinder(scans: string[], traces: string[]): (scan: string) => string[] {
  const byName = new Map(scans.map((scan): [string, string[]] => [stemOf(scan), []]))
  const nameless: string[] = []
  for (const trace of traces) {
    const names = [...namesIn(trace)].filter((name) => byName.has(name))
    for (const name of names) byName.get(name)?.push(trace)
    if (names.length === 0 && !Number.isNaN(numberOf(trace))) nameless.push(trace)
  }
  const byNumber = Map.groupBy(nameless, numberOf)
  return (scan) => {
    const namesakes = byName.get(stemOf(scan)) ?? []
    return namesakes.length > 0 ? namesakes : (byNumber.get(numberOf(scan)) ?? [])
  }
}

function onlyTrace(scan: string, fitting: string[], notes: Note[]): string | undefined {
  if (fitting.length <= 1) return fitting.at(0)
  notes.push(
    warning(
      'trace-ambiguous',
      `${fitting.map(fileName).join(' and ')} all fit ${fileName(scan)}, so it is left without a trace.`,
    ),
  )
  return undefined
}
