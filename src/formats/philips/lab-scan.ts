// A Philips .lab with its .raw and .sin as a scan.
import type { Files } from '../../scan/files.ts'
import { warning, type Note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import type { Epi } from '../core/header.ts'
import { KIND } from '../core/records.ts'
import { acceptPartial, unequalSizes } from '../cut-short.ts'
import { damaged } from '../damaged.ts'
import type { ReaderOptions } from '../read-options.ts'
import type { PhilipsAxis } from './encoding.ts'
import { holdsWholeSamples, openLabExport, receiverOf, type LabExport } from './lab-export.ts'
import { CONTROL, type Label } from './lab-labels.ts'
import { scanOnSinTrajectory } from './non-cartesian.ts'
import {
  axesOfVariants,
  cartesianPhilipsScan,
  variantsOf,
  type Entry,
  type PhilipsExport,
} from './philips-scan.ts'
import { chooseMix } from './readouts.ts'
import { sinAxes, sinFacts, sinFovMm } from './sin-facts.ts'

const GRADIENT_ECHO = 2

export async function readLabScan(
  path: string,
  role: string,
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  const source = openLabExport(path, role, files)
  const { name, sin, raw } = source
  const notes: Note[] = []
  const images = wholeImageLabels(source, options, notes)
  const mix = chooseMix(name, images, options.mix, notes)
  const isCartesian = !sin.numbers('k_space_traj_type')?.[0]
  const taken = source.labels.filter(
    (label) => label.mix === mix && [CONTROL.image, CONTROL.rejected].includes(label.control),
  )
  signIndices(source, taken, isCartesian ? 'min_encoding_numbers' : 'non_cart_min_encoding_nrs')
  const readouts = images.filter((label) => label.mix === mix)
  const hasSpinEchoTrains =
    (sin.numbers('sequence_types', mix + 1)?.[0] ?? GRADIENT_ECHO) !== GRADIENT_ECHO
  const variants = isCartesian
    ? variantsOf(readouts, (echo, location) => sinAxes(sin, mix, echo, location))
    : undefined
  const [usual] = variants?.values() ?? []
  const epi = variants && epiOf(source, readouts, usual[0])
  const entries = entriesOf(source, mix, new Set(readouts))
  const receiver = receiverOf(
    source,
    entries.map(({ labels }) => labels),
    !epi,
  )
  const exported: PhilipsExport = {
    name,
    path,
    format: 'philips-lab',
    entries,
    readouts,
    samples: { kind: 'file', source: raw, receiver },
    facts: { ...sinFacts(sin, mix, readouts), hasSpinEchoTrains, epi, tickS: 1e-3 },
    notes,
  }
  if (!variants)
    return scanOnSinTrajectory(exported, { sin, mix, lab: () => source }, { files, options })
  const sizes = sin.need('recon_resolutions', 2, mix + 1)
  const shares = axesOfVariants(variants).map(
    ({ pixels = 1, size }, i) => (pixels * usual[i].bins) / size / (sizes.at(i) ?? 1),
  )
  return cartesianPhilipsScan(exported, variants, sinFovMm(sin, mix, shares), { files, options })
}

function epiOf({ sin, labels }: LabExport, readouts: Label[], x: PhilipsAxis): Epi | undefined {
  const positions = sin.array('nus_encoding_numbers')
  if (positions.length > 0)
    return { sampling: x.step === 1 ? positions.map((k) => -k).reverse() : positions }
  const isEpi =
    readouts.some(({ reversed }) => reversed) &&
    labels.some(({ control }) => control === CONTROL.epiReference)
  return isEpi ? {} : undefined
}

/** The scanner notes its clock in a label of its own, as each dynamic or slice starts. */
function entriesOf(
  { labels: all, coils, raw }: LabExport,
  mix: number,
  readouts: Set<Label>,
): (Entry & { labels: Label })[] {
  const noise = all.find((label) => label.control === CONTROL.noise && holdsWholeSamples(label))
  const kindOf = (label: Label): number | undefined => {
    if (readouts.has(label)) return KIND.image
    if (label.control === CONTROL.rejected && label.mix === mix) return KIND.rejected
    if (!holdsWholeSamples(label) || label.offset + label.storedBytes > raw.size) return undefined
    if (label.control === CONTROL.epiReference && label.mix === mix) return KIND.phaseCorrection
    if (label.control === CONTROL.navigator) return KIND.navigator
    return label === noise ? KIND.noise : undefined
  }
  let clockMs: number | undefined
  return all.flatMap((labels) => {
    if (labels.control === CONTROL.clock) clockMs = labels.clockMs
    const kind = kindOf(labels)
    if (kind === undefined) return []
    const entry = { kind, coils, offset: labels.offset, labels }
    if (kind !== KIND.image) return entry
    const stamped = { ...entry, clockMs }
    clockMs = undefined
    return stamped
  })
}

function wholeImageLabels(
  { name, labels, isWhole, raw }: LabExport,
  options: ReaderOptions,
  notes: Note[],
): Label[] {
  const endOf = ({ offset, storedBytes }: Label): number => offset + storedBytes
  const images = labels.filter(({ control }) => control === CONTROL.image)
  if (images.length === 0) throw damaged(name, 'it lists no image data')
  const whole = images.filter((label) => endOf(label) <= raw.size)
  const last = images[images.length - 1]
  const [actual, described] = unequalSizes(raw.size, endOf(last))
  const lacksLabels = !isWhole && raw.size >= endOf(last) + last.storedBytes / 2
  const cause =
    whole.length < images.length
      ? `${raw.name} is ${actual}, but ${name} describes ${described}.`
      : lacksLabels && `${name} stops before the label that ends the scan.`
  if (!isWhole && !cause)
    notes.push(
      warning(
        'end-label-missing',
        `${name} lacks the label that ends a scan, so the scan may be incomplete.`,
      ),
    )
  if (cause) acceptPartial(cause, whole.length, options.allowPartial, notes)
  return whole
}

/** A label counts `ky` and `kz` from their minimum, which may differ among the echoes. */
function signIndices({ sin }: LabExport, labels: Label[], key: string): void {
  const minima = new Map<number, number[]>()
  for (const label of labels) {
    const minimum = minima.get(label.echo) ?? sin.need(key, 2, label.mix + 1, label.echo + 1)
    minima.set(label.echo, minimum)
    label.ky += minimum[1]
    label.kz += minimum.at(2) ?? 0
  }
}
