import type { Command } from 'commander'
import { statSync } from 'node:fs'
import { describeScan, type ScanSummary } from '../../src/formats/describe.ts'
import { findFormat } from '../../src/formats/find-format.ts'
import { identify, isImageFormat } from '../../src/formats/identify.ts'
import type { ReadOptions } from '../../src/formats/read-options.ts'
import { fileName, type Files } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { grouped, rounded } from '../../src/scan/notes.ts'
import { withFiles } from '../files.ts'
import { printFacts, type Fact } from './facts.ts'
import { addReadingFlags } from './reading-flags.ts'

interface InfoFlags extends ReadOptions {
  json?: boolean
  motion?: boolean
  threads?: string
}

interface Description {
  json: { warnings: string[]; notes?: string[] }
  facts: Fact[]
}

const OWN_WORDS = ['--json', '--no-cache']

export async function define(command: Command): Promise<void> {
  command
    .argument(
      '<FILE>',
      'A scan (any one of its files), a finished image, or the folder of a session.',
    )
    .option('--json', 'Prints JSON.')
    .option(
      '--motion',
      'Seeks motion as --motion auto does, and gives its score. A folder is sorted by it.',
    )
    .option('--no-cache', 'Has no effect: info never uses the cache.')
    .option('--threads <N>', 'Limits the workers of --motion.')
    .action(info)
  // The recipe's schema takes longer to load than most scans take to describe.
  if (
    process.argv.some(
      (word) => word === 'help' || (word.startsWith('-') && !OWN_WORDS.includes(word)),
    )
  )
    await addReadingFlags(command)
}

async function info(path: string, flags: InfoFlags): Promise<void> {
  const { json, facts } = await withFiles(async (files) => {
    const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory()
    if (isFolder && !findFormat(path, files)) return describeFolder(path, files, flags)
    const isNamedImage = /\.nii\.gz$|(?<![^\\/])2dseq$/i.test(path)
    if (!isFolder && (isNamedImage || isImageFormat(identify(files.open(path)))))
      return describeImage(path, files)
    const summary = await describeScan(path, files, flags)
    if (!flags.motion) return { json: summary, facts: scanFacts(summary) }
    const { motionFactsOf, motionWords } = await import('./motion-facts.ts')
    const motion = await motionFactsOf(path, flags)
    return {
      json: { ...summary, ...motion },
      facts: [...scanFacts(summary), ['Motion', motionWords(motion)] satisfies Fact],
    }
  })
  if (flags.json) console.log(JSON.stringify(json, undefined, 2))
  else printFacts(facts)
  for (const text of json.notes ?? []) console.error(`note: ${text}`)
  for (const text of json.warnings) console.error(`warning: ${text}`)
}

function lengths(valuesMm: number[] | null): string | null {
  return (
    valuesMm &&
    `${valuesMm
      .filter((mm) => mm > 0)
      .map((mm) => rounded(mm, 4))
      .join(' × ')} mm`
  )
}

function scanFacts(scan: ScanSummary): Fact[] {
  const { durationS, echoTimesS, dwellS, fieldT } = scan
  return [
    ['Format', scan.format],
    ['Kind', scan.kind],
    ['Matrix', scan.matrix.join(' × ')],
    ['Profiles', `${grouped(scan.profiles)} of ${grouped(scan.samples)} samples`],
    ['Shots', scan.shots !== scan.profiles && grouped(scan.shots)],
    ['Coils', String(scan.coils)],
    ['Echoes', String(scan.echoes)],
    ['Slices', scan.slices > 1 && String(scan.slices)],
    ['Frames', scan.frames > 1 && String(scan.frames)],
    ['Field of view', lengths(scan.fovMm)],
    ['Voxel', lengths(scan.voxelMm)],
    ['Duration', durationS ? `${rounded(durationS, 4)} s` : 'not in the file'],
    [
      'Echo times',
      echoTimesS && `${echoTimesS.map((time) => rounded(1e3 * time, 4)).join(', ')} ms`,
    ],
    ['Dwell time', dwellS !== null && `${rounded(1e6 * dwellS, 4)} µs`],
    ['Field', fieldT !== null && `${rounded(fieldT)} T`],
    ['Noise', scan.noiseSamples > 0 && `${grouped(scan.noiseSamples)} samples for each coil`],
    ['Traces', scan.traces.length > 0 && scan.traces.map(({ name }) => name).join(', ')],
  ]
}

async function describeImage(path: string, files: Files): Promise<Description> {
  const { format, image, placement, notes } = await (
    await import('../../src/formats/images/read-image.ts')
  ).readImage(path, files)
  const { matrix, echoes, frames } = image
  const voxelMm = placement?.stepsMm.map((step) => Math.hypot(...step)) ?? null
  const json = {
    format,
    kind: 'image',
    matrix,
    echoes,
    frames,
    voxelMm,
    warnings: [],
    notes: notes.map(({ text }) => text),
  }
  return {
    json,
    facts: [
      ['Format', format],
      ['Kind', 'a finished image, for use as a reference'],
      ['Matrix', matrix.join(' × ')],
      ['Echoes', String(echoes)],
      ['Frames', frames > 1 && String(frames)],
      ['Voxel', lengths(voxelMm)],
    ],
  }
}

async function describeFolder(
  folder: string,
  files: Files,
  flags: InfoFlags,
): Promise<Description> {
  const { scans, unpairedTraces, notes } = await (
    await import('../../src/formats/session.ts')
  ).listSession(folder, files)
  if (scans.length === 0) {
    const { dicomFilesIn } = await import('../../src/formats/images/read-image.ts')
    if (dicomFilesIn(folder, files).length > 0) return describeImage(folder, files)
    throw new InputError(
      `${folder} holds no scan.`,
      'Name a scan, or the folder that holds the scans themselves.',
    )
  }
  const json = {
    kind: 'session',
    scans: scans.map(({ name, trace }) => ({ scan: name, trace: trace ? fileName(trace) : null })),
    unpairedTraces: unpairedTraces.map(fileName),
    warnings: notes.map(({ text }) => text),
  }
  if (flags.motion) {
    const { motionFactsOrProblem, motionWords } = await import('./motion-facts.ts')
    const scored = []
    for (const [n, { path }] of scans.entries())
      scored.push({ ...json.scans[n], ...(await motionFactsOrProblem(path, flags)) })
    scored.sort((a, b) => (b.motion ?? -1) - (a.motion ?? -1))
    const sorted = { ...json, scans: scored }
    return {
      json: sorted,
      facts: [['Scan', 'Motion'], ...scored.map((one): Fact => [one.scan, motionWords(one)])],
    }
  }
  const pairs = json.scans.map(({ scan, trace }): Fact => [scan, trace ?? '(none)'])
  return {
    json,
    facts: [
      ['Scan', 'Trace'],
      ...pairs,
      ...json.unpairedTraces.map((trace): Fact => ['(none)', trace]),
    ],
  }
}
