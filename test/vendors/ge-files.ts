// Writes a P-file of the object.
import { range } from '../../src/numerics/statistics.ts'
import { along, inCoil, signalAt } from './object.ts'
import { PATIENT } from './twix-bytes.ts'

const [FOV_MM, SIZE] = [96, 24]
const [READ, PHASE, NORMAL] = [
  [0, 0, 1],
  [1, 0, 0],
  [0, 1, 0],
]
const [TABLE_AT, EXAM_AT, IMAGE_AT, SAMPLES_AT] = [2048, 4096, 4200, 6000]

export interface Design {
  revision?: number
  entryBytes?: number
  hasImageSection?: boolean
  sequence?: string
  numberBytes?: 2 | 4
  isChopped?: boolean
  /** The pass and the place of each slice, in spatial order. */
  slices?: [number, number][]
  echoes?: number
  referenceViews?: number
  /** Of partial Fourier: the views past the centre. */
  extraViews?: number
  /** Of a partial echo: the samples before the centre. */
  early?: number
  phaseFovShare?: number
  phaseOversampling?: number
  isVolume?: boolean
  flags?: number
  phaseMatrix?: number
}

export function pFile(design: Design = {}) {
  const { revision = 26.002, slices = [[0, 0]], echoes = 1, numberBytes = 2, isVolume } = design
  const { extraViews = 0, early = SIZE / 2, phaseFovShare = 1, phaseOversampling = 1 } = design
  const [isNew, coils, samples] = [revision >= 26, 2, early + SIZE / 2]
  const lines = SIZE * phaseFovShare * phaseOversampling
  const views = extraViews ? lines / 2 : lines + (design.referenceViews ?? 0)
  const stored = 1 + views + extraViews
  const [passes, places] = [0, 1].map((i) => 1 + Math.max(...slices.map((slice) => slice[i])))
  const passBytes = coils * places * echoes * stored * samples * 2 * numberBytes
  const file = Buffer.alloc(SAMPLES_AT + passes * passBytes)
  const short = (old: number, recent: number, value: number) =>
    file.writeUInt16LE(value, isNew ? recent : old)
  const long = (old: number, recent: number, value: number) =>
    file.writeUInt32LE(value, isNew ? recent : old)
  file.writeFloatLE(revision)
  file.write('GE_MED_NMR', isNew ? 110 : 34)
  file.write(PATIENT, EXAM_AT)
  long(1468, 4, SAMPLES_AT)
  long(1480, 16, TABLE_AT)
  long(1496, 32, EXAM_AT)
  long(1504, 40, IMAGE_AT)
  long(1660, 1540, passBytes)
  const flags = [
    !design.isChopped && 1,
    extraViews && 16,
    isVolume && 64,
    phaseOversampling > 1 && 256,
    early < SIZE / 2 && 2048,
  ]
  short(
    56,
    132,
    flags.reduce<number>((all, flag) => all | Number(flag), design.flags ?? 0),
  )
  short(64, 140, passes)
  short(68, 144, slices.length)
  short(70, 146, echoes)
  short(74, 150, views)
  short(78, 154, extraViews)
  short(82, 158, numberBytes)
  short(102, 178, samples)
  short(104, 180, stored)
  short(202, 266, coils - 1)
  file.writeFloatLE(phaseFovShare, isNew ? 804 : 868)
  file.writeFloatLE(31.25, isNew ? 1532 : 1644)
  if (design.hasImageSection ?? true) {
    const floats = { 304: FOV_MM, 308: FOV_MM, 316: 4, 680: SIZE, 684: design.phaseMatrix ?? SIZE }
    for (const [at, value] of Object.entries(floats))
      file.writeFloatLE(value, IMAGE_AT + Number(at))
    file.writeInt32LE(300_000, IMAGE_AT + 1056)
    file.writeInt32LE(5000, IMAGE_AT + 1064)
    file.write(design.sequence ?? '2dfast', IMAGE_AT + 1632)
  }
  const centreOf = (slice: number) =>
    along([1, 2, -3], [NORMAL, 4 * (slice - (slices.length >> 1))])
  slices.forEach(([pass, place], slice) => {
    const at = TABLE_AT + slice * (design.entryBytes ?? (isNew ? 72 : 48))
    const first = along(
      centreOf(slice),
      [READ, -FOV_MM / 2],
      [PHASE, (-FOV_MM * phaseFovShare) / 2],
    )
    file.writeUInt16LE(pass, at)
    file.writeUInt16LE(place + 1, at + 2)
    ;[first, along(first, [READ, FOV_MM]), along(first, [PHASE, FOV_MM * phaseFovShare])]
      .flatMap(([left, back, head]) => [-left, -back, head])
      .forEach((value, i) => file.writeFloatLE(value, at + 4 + 4 * i))
    for (const i of range(coils * echoes * stored * samples)) {
      const [n, view] = [i % samples, Math.floor(i / samples) % stored]
      const image = Math.floor(i / samples / stored)
      const [coil, echo] = [Math.floor(image / echoes), image % echoes]
      const kz = isVolume ? place - places / 2 : 0
      const k = along(
        [0, 0, 0],
        [READ, (n - early) / FOV_MM],
        [PHASE, (view - 1 - lines / 2) / (4 * lines)],
        [NORMAL, kz / (4 * places)],
      )
      const signal = isVolume
        ? signalAt(k, centreOf(places / 2))
        : signalAt(k, centreOf(slice), NORMAL)
      const sign = design.isChopped ? (-1) ** (view + kz) : 1
      const row = ((coil * places + place) * echoes + echo) * stored + view
      const offset = SAMPLES_AT + pass * passBytes + (row * samples + n) * 2 * numberBytes
      inCoil(view < 1 || view > lines ? [2, 2] : signal, coil).forEach((value, part) =>
        file.writeIntLE(
          Math.round((1e4 * sign * value) / (1 + echo)),
          offset + part * numberBytes,
          numberBytes,
        ),
      )
    }
  })
  return file
}
