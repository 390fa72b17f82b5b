// A Philips .lab with its .raw and .sin as a scan.
import { range } from '../../numerics/statistics.ts'
import type { Files } from '../../scan/files.ts'
import { warning, type Note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import { acceptPartial, unequalSizes } from '../cut-short.ts'
import { damaged } from '../damaged.ts'
import { offerTraces } from '../own-traces.ts'
import type { ReaderOptions } from '../read-options.ts'
import { epiLabScan, isEpi } from './lab-epi.ts'
import { labelReader, openLabExport, receiverOf, type LabExport } from './lab-export.ts'
import { CONTROL, type Label } from './lab-labels.ts'
import { labNavigators } from './navigators.ts'
import { scanOnSinTrajectory } from './non-cartesian.ts'
import { cartesianPhilipsScan, variantsOf, type PhilipsExport } from './philips-scan.ts'
import { chooseMix, excitationsOf, labelProfiles } from './readouts.ts'
import { sinAxes, sinFacts, sinFovMm } from './sin-facts.ts'

const GRADIENT_ECHO = 2

export async function readLabScan(
  path: string,
  role: string,
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  const source = openLabExport(path, role, files)
  const { name, sin, raw, coils } = source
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
  const labelled = labelProfiles(name, readouts, excitationsOf(taken, hasSpinEchoTrains))
  const receiver = receiverOf(source, readouts)
  const offsets = new Float64Array(readouts.length * coils).map(
    (_, i) => readouts[Math.floor(i / coils)].offset,
  )
  const exported: PhilipsExport = {
    ...labelled,
    name,
    format: 'philips-lab',
    coils,
    readouts,
    stored: { path: raw.path, offsets, receiver },
    notes,
  }
  const facts = sinFacts(sin, mix, labelled)
  const common = {
    ...facts,
    ...offerTraces({ name, path }, labNavigators(source, readouts), options, notes),
    noise: readNoise(source),
    timesS: clockTimesS(source, readouts, labelled.profiles.excitation, facts.repetitionS),
  }
  if (!isCartesian)
    return {
      ...(await scanOnSinTrajectory(
        exported,
        { sin, mix, path, lab: () => source },
        files,
        options,
      )),
      ...common,
    }
  const variants = variantsOf(labelled, (echo, location) => sinAxes(sin, mix, echo, location))
  const scan = isEpi(source, readouts)
    ? epiLabScan(source, { ...exported, readouts }, variants)
    : cartesianPhilipsScan(exported, variants)
  const sizes = sin.need('recon_resolutions', 2, mix + 1)
  const shares = variants[0].map((axis, i) => {
    const { pixels, period } = scan.axes[i]
    return (pixels * axis.bins) / period / (sizes.at(i) ?? 1)
  })
  return { ...scan, ...common, fovMm: sinFovMm(sin, mix, shares) }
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

function readNoise(source: LabExport): Float32Array[] | undefined {
  const label = source.labels.find(
    ({ control, samples }) => control === CONTROL.noise && Number.isInteger(samples) && samples > 0,
  )
  if (!label || label.offset + label.storedBytes > source.raw.size) return undefined
  const read = labelReader(source, [label])
  return range(source.coils).map((coil) => read(0, coil))
}

/**
 * The scanner notes its clock as each dynamic or slice starts, which shows the pauses between them.
 * Undefined where it adds nothing to the repetition time.
 */
function clockTimesS(
  { labels }: LabExport,
  readouts: Label[],
  excitations: Int32Array,
  intervalS: number | undefined,
): Float64Array | undefined {
  if (!intervalS) return undefined
  const timesS = new Float64Array(readouts.length)
  let profile = 0,
    pausesS = 0,
    clockS: number | undefined,
    originS: number | undefined
  for (const label of labels) {
    if (label.control === CONTROL.clock) clockS = label.clockMs / 1000
    if (label !== readouts[profile]) continue
    const evenS = excitations[profile] * intervalS
    if (clockS !== undefined) {
      originS ??= clockS - evenS
      const lateS = clockS - originS - evenS
      if (lateS > pausesS + 2 * intervalS + 0.002) pausesS = lateS
      clockS = undefined
    }
    timesS[profile++] = evenS + pausesS
  }
  return pausesS > 0 ? timesS : undefined
}
