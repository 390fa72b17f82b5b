// Writes a ParaVision scan of the object.
import { range } from '../../src/numerics/statistics.ts'
import { along, inCoil, objectAt, signalAt } from './object.ts'
import { PATIENT } from './twix-bytes.ts'

type Values = Record<string, string | number | number[]>

export function parameterFile(values: Values) {
  const entries = Object.entries(values).map(([name, value]) => {
    const wrapped = (numbers: number[]) => numbers.join(' ').replace(/(.{60}\S*) /g, '$1 \n')
    const body = !Array.isArray(value)
      ? value
      : `( ${value.length} )\n${value.every((other) => other === value[0]) ? `@${value.length}*(${value[0]})` : wrapped(value)}`
    return `##$${name}=${body}\n$$ @vis= ${name}\n`
  })
  return `##TITLE=Parameter List\n##OWNER=${PATIENT}\n$$ /data/${PATIENT}/acqp\n${entries.join('')}##END=\n`
}

const FOV_MM = 96
export const SIZE = 24
const [READ, PHASE, NORMAL] = [
  [0, 0.6, -0.8],
  [1, 0, 0],
  [0, -0.8, -0.6],
]
const PHASE_OFFSET_MM = 7.3
const WORDS = {
  GO_32BIT_SGN_INT: ['Int32', 4, 1e6],
  GO_16BIT_SGN_INT: ['Int16', 2, 1e4],
  GO_32BIT_FLOAT: ['Float32', 4, 1],
} as const

export interface Design {
  is360?: boolean
  word?: keyof typeof WORDS
  isBigEndian?: boolean
  isContinuous?: boolean
  coils?: number
  /** In the order taken. */
  slices?: number[]
  echoes?: number
  isBipolar?: boolean
  train?: number
  repetitions?: number
  partitions?: number
  antiAlias?: [number, number]
  /** How many samples come before the echo. */
  early?: number
  isRadial?: boolean
  acqp?: Values
  method?: Values
}

/** Echo e has 1/(1 + e) of the signal, and repetition r has 1 + r times it. */
export function brukerFiles(design: Design = {}): Record<string, Buffer | string> {
  const { coils = 1, slices = [0], echoes = 1, train = 1, repetitions = 1, partitions = 1 } = design
  const { word = 'GO_32BIT_SGN_INT', antiAlias = [1, 1], isRadial } = design
  const [columns, lines] = antiAlias.map((factor) => factor * SIZE)
  const { early = columns / 2 } = design
  const samples = early + columns / 2
  const trains = isRadial ? 48 : lines / train
  const steps = range(lines).map((i) => Math.floor(i / train) + (i % train) * trains - lines / 2)
  const kzs = range(partitions).map((i) => i - (partitions >> 1))
  const objects = slices.flatMap((slice) => range(echoes).map((echo) => slice * echoes + echo))
  const centreOf = (slice: number) => along([2, 1, -3], [NORMAL, 6 * (slice - 1)])
  const spoke = (t: number, n: number) =>
    [Math.cos, Math.sin].map((of) => (n - early) * of((Math.PI * t) / trains))
  const [type, bytes, gain] = WORDS[word]
  const used = 2 * samples * coils * bytes
  const profileBytes = design.is360 || design.isContinuous ? used : 1024 * Math.ceil(used / 1024)
  const profiles: Uint8Array[] = []
  for (const repetition of range(repetitions))
    for (const kz of kzs)
      for (const t of range(trains))
        for (const object of objects)
          for (const e of range(train)) {
            const view = new DataView(new ArrayBuffer(profileBytes))
            const [slice, echo] = [Math.floor(object / echoes), object % echoes]
            for (const i of range(coils * samples)) {
              const [coil, n] = [Math.floor(i / samples), i % samples]
              const [kx, ky] = isRadial
                ? spoke(t, n)
                : [
                    (design.isBipolar && echo % 2 ? samples - 1 - n : n) - early,
                    steps[t * train + e],
                  ]
              const k = along(
                [0, 0, 0],
                [READ, kx / FOV_MM / antiAlias[0]],
                [PHASE, ky / FOV_MM / antiAlias[1]],
                [NORMAL, -kz / (4 * partitions)],
              )
              const centre = along(centreOf(slice), [PHASE, isRadial ? 0 : PHASE_OFFSET_MM])
              inCoil(signalAt(k, centre, partitions > 1 ? undefined : NORMAL), coil).forEach(
                (value, part) =>
                  view[`set${type}`](
                    (2 * i + part) * bytes,
                    (gain * value * (1 + repetition)) / (1 + echo) / (1 + coil),
                    !design.isBigEndian,
                  ),
              )
            }
            profiles.push(new Uint8Array(view.buffer))
          }
  const inDimensions = (...values: number[]) => values.slice(0, partitions > 1 ? 3 : 2)
  // The picture is transposed, and a volume is stored against its normal.
  const cornerOf = (slice: number) =>
    along(
      centreOf(slice),
      [READ, -FOV_MM / 2],
      [PHASE, -FOV_MM / 2],
      [NORMAL, -4 * (partitions - 1 - (partitions >> 1))],
    )
  const pixels = range(slices.length * echoes * partitions * SIZE * SIZE).map((i) => {
    const [plane, row, column] = [Math.floor(i / SIZE ** 2), Math.floor(i / SIZE) % SIZE, i % SIZE]
    const [z, frame] = [plane % partitions, Math.floor(plane / partitions)]
    const at = along(
      cornerOf(Math.floor(frame / echoes)),
      [PHASE, 4 * column],
      [READ, 4 * row],
      [NORMAL, 4 * (partitions - 1 - z)],
    )
    return Math.round(1e4 * objectAt(at))
  })
  return {
    acqp: parameterFile({
      ACQ_sw_version: `( 65 )\n<${design.is360 ? 'PV-360.3.6' : 'PV 6.0.1'}>`,
      ACQ_operator: `( 64 )\n<${PATIENT}>`,
      ACQ_dim: inDimensions(0, 0, 0).length,
      ACQ_dim_desc: '( 2 )\nSpatial Spatial',
      ACQ_size: design.is360 ? [1024, 1] : inDimensions(2 * samples, trains * train, partitions),
      ...(design.is360
        ? {
            ACQ_word_size: '_32_BIT',
            ACQ_jobs: `( 2 )\n(8, 1, 0, 9, 1, 1, 9, 1, <Navigator>) (${2 * samples}, 1, 0, 0, 101, 5e4,\n${profiles.length}, 1, <job0>)`,
            ACQ_phase_factor: 1,
            ACQ_rare_factor: train,
          }
        : {
            GO_raw_data_format: word,
            GO_block_size: design.isContinuous ? 'continuous' : 'Standard_KBlock_Format',
            ACQ_phase_factor: train,
          }),
      BYTORDA: design.isBigEndian ? 'big' : 'little',
      NI: objects.length,
      NSLICES: slices.length,
      NR: repetitions,
      NA: 1,
      NAE: 1,
      BF1: 300.3,
      ACQ_obj_order: objects,
      ACQ_echo_time: range(echoes).map((echo) => 4 + 3 * echo),
      ACQ_phase1_offset: slices.map(() => (isRadial ? 0 : PHASE_OFFSET_MM)),
      ...design.acqp,
    }),
    method: parameterFile({
      Method: isRadial ? '<Bruker:UTE>' : train > 1 ? '<Bruker:RARE>' : '<Bruker:MGE>',
      PVM_RepetitionTime: 600,
      PVM_EchoTime: 4,
      PVM_EffSWh: 5e4,
      PVM_Fov: inDimensions(FOV_MM, FOV_MM, 4 * partitions),
      PVM_Matrix: inDimensions(SIZE, SIZE, partitions),
      PVM_AntiAlias: inDimensions(...antiAlias, 1),
      PVM_EncMatrix: inDimensions(samples, lines, partitions),
      ...(isRadial ? { NPro: trains } : { PVM_EncSteps1: steps, PVM_EncSteps2: kzs }),
      PVM_EchoPosition: (100 * early) / samples,
      PVM_EncNReceivers: coils,
      PVM_EncChanScaling: range(coils).map((coil) => 1 + coil),
      PVM_SliceThick: 4 * partitions,
      EchoAcqMode: design.isBipolar ? 'allEchoes' : 'positiveReadOutEchoes',
      ...design.method,
    }),
    [design.is360 ? 'rawdata.job0' : 'fid']: Buffer.concat(profiles),
    ...(isRadial && {
      traj: Buffer.from(
        Float64Array.from(
          range(trains * samples).flatMap((i) => spoke(Math.floor(i / samples), i % samples)),
          (k) => k / SIZE,
        ).buffer,
      ),
    }),
    'pdata/1/reco': parameterFile({ RECO_transposition: objects.map(() => 1) }),
    'pdata/1/visu_pars': parameterFile({
      VisuSubjectName: `( 65 )\n<${PATIENT}>`,
      VisuCoreSize: inDimensions(SIZE, SIZE, partitions),
      VisuCoreExtent: inDimensions(FOV_MM, FOV_MM, 4 * partitions),
      VisuCoreFrameThickness: [4 * partitions],
      VisuCoreFrameCount: objects.length,
      VisuCoreWordType: '_16BIT_SGN_INT',
      VisuCoreByteOrder: 'littleEndian',
      VisuCoreDataSlope: objects.map((_, frame) => 1 / (1 + (frame % echoes))),
      VisuCoreOrientation: slices.flatMap(() => [...PHASE, ...READ, ...NORMAL]),
      VisuCorePosition: range(slices.length).flatMap(cornerOf),
      VisuFGOrderDesc: `( 2 )\n(${echoes}, <FG_ECHO>, <a, (b\\>>, 0, 1) (${slices.length}, <FG_SL\nICE>, <>, 1, 2)`,
      ...(partitions > 1 && { VisuCoreDiskSliceOrder: 'disk_reverse_slice_order' }),
    }),
    'pdata/1/2dseq': Buffer.from(Int16Array.from(pixels).buffer),
  }
}
