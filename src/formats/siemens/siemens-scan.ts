import { extensionOf, type ByteSource, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted, note, type Note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import { assembleScan } from '../core/assemble.ts'
import { KIND, RecordList } from '../core/records.ts'
import { acceptPartial } from '../cut-short.ts'
import type { ReaderOptions } from '../read-options.ts'
import { FLAG, TICK_S, type Block } from './blocks.ts'
import { chooseMeasurement, earlierNoise } from './choose.ts'
import { measurementsOf, readHeader } from './container.ts'
import { samplesOf } from './gains.ts'
import { headerText, type HeaderText } from './header-text.ts'
import { isImage, kindOf, storedLabels } from './labels.ts'
import { breathingSignals } from './physiology.ts'
import { labelledByProtocol, type Measured } from './protocol.ts'
import { walkBlocks } from './walk.ts'

const PROTON_HZ_PER_T = 42.577478e6

export async function readSiemensScan(
  source: ByteSource,
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  const { name, path } = source
  const notes: Note[] = []
  const all = measurementsOf(source)
  const chosen = chooseMeasurement(source, all, options.data, notes)
  const { texts, firstBlock } = readHeader(source, chosen)
  const text = headerText(texts)
  const { blocks: walked, packets, shortfall } = walkBlocks(source, chosen, firstBlock)
  const { blocks, image } = ofUsualChannels(name, walked, notes)
  if (shortfall) acceptPartial(shortfall, image.length, options.allowPartial, notes)
  if (image.length === 0)
    throw new InputError(
      `${name} holds no image data, only ${counted(blocks.length, 'readout')} of noise or other preparation.`,
      all.length > 1
        ? 'Choose another measurement with --data.'
        : 'Open the file of the scan itself.',
    )
  const measured: Measured = { name, text, blocks, image, notes }
  const namesSeq = extensionOf(options.traj ?? '') === '.seq'
  const { header, trajectory, labelsOf } =
    namesSeq || /pulseq/i.test(text.settingText('tSequenceFileName'))
      ? (await import('../pulseq/labelled.ts')).labelledByPulseq(measured, source, files, {
          traj: options.traj,
          isPartial: shortfall !== undefined,
        })
      : labelledByProtocol(measured, options)
  const hasNoise = blocks.some(({ flags }) => flags & FLAG.noise)
  const listed = hasNoise ? [] : earlierNoise(source, all, chosen, image[0])
  const list = new RecordList(name)
  for (const block of listed) list.add({ ...storedLabels(block), kind: KIND.noise })
  blocks.forEach((block, index) => {
    const labels = labelsOf(block, index)
    if (labels.kind === undefined) return
    list.add(labels)
    listed.push(block)
  })
  const breathing =
    chosen.layout === 'vd'
      ? breathingSignals(source, packets, text.parameterText('SoftwareVersions'))
      : []
  return assembleScan(
    {
      name,
      path,
      format: 'siemens-twix',
      header: { ...header, tickS: TICK_S, fieldT: fieldOf(text), breathing },
      records: list.finish(),
      samples: samplesOf(source, measured, listed, texts.get('Meas') ?? ''),
      trajectory,
      notes,
    },
    files,
    namesSeq ? { ...options, traj: undefined } : options,
  )
}

/** An adjustment scan takes each line with the body coil as well. A reference scan is its own image. */
function ofUsualChannels(
  name: string,
  all: Block[],
  notes: Note[],
): Pick<Measured, 'blocks' | 'image'> {
  const lines = all.some(isImage)
    ? all.filter(isImage)
    : all.filter((block) => kindOf(block) === KIND.calibration)
  const [image = []] = [...Map.groupBy(lines, ({ channels }) => channels).values()].sort(
    (a, b) => b.length * b[0].channels - a.length * a[0].channels,
  )
  if (image.length === lines.length) return { blocks: all, image }
  notes.push(
    note(
      'other-channels-skipped',
      `${counted(lines.length - image.length, 'readout')} of ${name} come from other coils than its ${image[0].channels} channels, and are left out.`,
    ),
  )
  return { blocks: all.filter(({ channels }) => channels === image[0].channels), image }
}

function fieldOf(text: HeaderText): number | undefined {
  const nucleus = 'sTXSPEC.asNucleusInfo[0]'
  const isProton = ['', '1H'].includes(text.settingText(`${nucleus}.tNucleus`))
  const fieldT = isProton
    ? text.setting(`${nucleus}.lFrequency`) / PROTON_HZ_PER_T
    : text.parameter('flMagneticFieldStrength')
  return fieldT > 0 ? fieldT : undefined
}
