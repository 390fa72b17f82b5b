import { range } from '../../numerics/statistics.ts'
import { fileName, type ByteSource, type Files } from '../../scan/files.ts'
import { InputError } from '../../scan/input-error.ts'
import { note } from '../../scan/notes.ts'
import type { Scan } from '../../scan/scan.ts'
import { assembleScan } from '../core/assemble.ts'
import { frameOf, RecordList } from '../core/records.ts'
import { unequalSizes } from '../cut-short.ts'
import { refuseKnownOthers } from '../other-files.ts'
import type { ReaderOptions } from '../read-options.ts'
import { encodingOf, type Study } from './encoding.ts'
import { parentOf, samplesIn, titleOf } from './folder.ts'
import { layoutOf } from './layout.ts'
import { loopsOf } from './loops.ts'
import { readParameters } from './parameters.ts'
import { placementOf } from './placement.ts'

const PROTON_MHZ_PER_T = 42.577478

export async function readBrukerScan(
  lead: ByteSource,
  files: Files,
  options: ReaderOptions,
): Promise<Scan> {
  const { study, source } = openFolder(lead, files)
  const { name, acqp, method, notes } = study
  const { numbers, samples, coils, profileBytes } = layoutOf(
    name,
    fileName(source.path),
    acqp,
    method,
  )
  const encoding = encodingOf(study, samples, files)
  const loops = loopsOf(study, encoding.count)
  const [has, needs] = unequalSizes(source.size, loops.count * profileBytes)
  const sizes = `The ${source.name} of ${name} is ${has}, but its parameters describe ${needs}.`
  if (source.size > loops.count * profileBytes)
    throw new InputError(
      `${sizes} Its method stores more than image lines, or the files are of different scans.`,
      'Copy the whole folder again, or reconstruct it in ParaVision.',
    )
  const { shifts, poses, shown } = placementOf(study, loops.slices, loops.images, files)
  const isBipolar = !['', 'positiveReadOutEchoes'].includes(method.text('EchoAcqMode'))
  const dwellS = 1 / (method.number('PVM_EffSWh') ?? NaN)
  const list = new RecordList(name)
  for (let p = 0; p < Math.min(loops.count, Math.floor(source.size / profileBytes)); p++) {
    const { step, slice, echo, movieFrame, repetition, excitation, timeS } = loops.at(p)
    const { ky, kz } = encoding.stepAt(step)
    const isReversed = isBipolar && echo % 2 === 1
    list.add({
      ...{ line: ky, partition: kz, slice, echo, samples, coils, dwellS, excitation },
      frame: frameOf(repetition, movieFrame),
      shot: excitation,
      ticks: timeS,
      offset: p * profileBytes,
      reversed: Number(isReversed),
      centreSample: isReversed ? samples - 1 - encoding.centreSample : encoding.centreSample,
      phaseRad: encoding.arms ? 0 : -2 * Math.PI * (ky * shifts[slice][0] + kz * shifts[slice][1]),
    })
  }
  noteTiming(study)
  const scaling = method.numbers('PVM_EncChanScaling')
  const isProton = ['', '1H'].includes(method.text('PVM_Nucleus1'))
  return assembleScan(
    {
      name,
      path: lead.path,
      format: 'bruker-paravision',
      header: {
        spaces: [encoding.space],
        path: encoding.arms ? 'curved' : 'cartesian',
        poses,
        shown,
        tickS: 1,
        repetitionS: loops.trS,
        trainLength: loops.trainLength,
        echoTimesS: acqp.numbers('ACQ_echo_time').map((ms) => ms / 1000),
        fieldT: (isProton && (acqp.number('BF1') ?? 0) / PROTON_MHZ_PER_T) || undefined,
      },
      records: list.finish(),
      samples: {
        kind: 'file',
        source,
        numbers,
        coilFactors:
          scaling.length === coils ? range(coils).flatMap((coil) => [scaling[coil], 0]) : undefined,
      },
      trajectory: encoding.arms,
      shortfall: source.size < loops.count * profileBytes ? sizes : undefined,
      notes,
    },
    files,
    options,
  )
}

function openFolder(lead: ByteSource, files: Files): { study: Study; source: ByteSource } {
  const folder = parentOf(lead.path)
  if (/\.PvDatasets$/i.test(lead.name))
    throw new InputError(
      `${lead.name} is a packed ParaVision study.`,
      "Unpack it as a zip archive, and open a scan's folder.",
    )
  const has = (file: string): boolean => files.exists(`${folder}/${file}`)
  if (!has('method') && (has('procpar') || has('acqus')))
    throw new InputError(
      `${lead.name} comes from ${has('procpar') ? 'a Varian system' : 'a Bruker spectrometer'}, not from ParaVision.`,
      'Read it with nmrglue, and save its k-space as .npy.',
    )
  const path = samplesIn(folder, files)
  const missing = ['acqp', 'method']
    .filter((file) => !has(file))
    .concat(path ? [] : 'fid (or rawdata.job0)')
  if (!path || missing.length > 0)
    throw new InputError(
      `${lead.name} is part of a Bruker ParaVision scan, whose ${missing.join(' and ')} ${missing.length > 1 ? 'are' : 'is'} missing.`,
      "Copy the scan's whole folder, and open that.",
    )
  const name = titleOf(path)
  const source = files.open(path)
  if (source.size === 0)
    throw new InputError(
      `The ${fileName(path)} of ${name} is empty, as it is when a scan was aborted.`,
      'Open another scan, or copy this one again.',
    )
  refuseKnownOthers(source)
  const [acqp, method] = ['acqp', 'method'].map((file) =>
    readParameters(`${folder}/${file}`, files),
  )
  return { study: { name, folder, acqp, method, notes: [] }, source }
}

function noteTiming({ name, acqp, method, notes }: Study): void {
  const passes = acqp.number('NAE') ?? 1
  if (passes > 1)
    notes.push(
      note(
        'lines-averaged-over-scan',
        `Each line of ${name} is the sum of ${passes} passes through the whole scan, so it has no single time, and motion cannot be corrected line by line.`,
        { values: { passes } },
      ),
    )
  if (method.text('PVM_TriggerModule') === 'On')
    notes.push(
      note(
        'times-without-triggers',
        `${name} waited for triggers, and does not say how long. Its times leave the waits out, so a trace will not line up with it.`,
      ),
    )
}
