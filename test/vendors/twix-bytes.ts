// Writes the bytes of Siemens files.
export type Layout = 'vb' | 'vd'

export const PATIENT = 'Quillfeather^Odile'

export interface BlockFields {
  /** The numbers of the bits that are set. */
  flags?: number[]
  ticks?: number
  line?: number
  average?: number
  slice?: number
  partition?: number
  echo?: number
  repetition?: number
  set?: number
  segment?: number
  discard?: [number, number]
  centreSample?: number
  centreLine?: number
  centrePartition?: number
  readoutOffsetMm?: number
  centreMm?: number[]
  quaternion?: number[]
}

function blockHeader(layout: Layout, fields: BlockFields, samples: number, channels: number) {
  const isVb = layout === 'vb'
  const head = Buffer.alloc(isVb ? 128 : 192)
  const at = isVb ? 28 : 48
  head.writeUInt32LE(isVb ? 128 + 8 * samples : 192 + channels * (32 + 8 * samples))
  head.writeUInt32LE(fields.ticks ?? 0, 12)
  head.writeBigUInt64LE(
    (fields.flags ?? []).reduce((bits, bit) => bits | (1n << BigInt(bit)), 0n),
    at - 8,
  )
  const { line, average, slice, partition, echo, repetition, set, segment, discard = [] } = fields
  const words = (first: number, values: (number | undefined)[]) =>
    values.forEach((value, i) => head.writeUInt16LE(value ?? 0, first + 2 * i))
  words(at, [samples, channels, line, average, slice, partition, echo, 0, repetition, set, segment])
  words(at + 32, [discard[0], discard[1], fields.centreSample])
  words(at + 48, [fields.centreLine, fields.centrePartition])
  head.writeFloatLE(fields.readoutOffsetMm ?? 0, at + 40)
  const pose = [...(fields.centreMm ?? [0, 0, 0]), ...(fields.quaternion ?? [1, 0, 0, 0])]
  pose.forEach((value, i) => head.writeFloatLE(value, (isVb ? 96 : 100) + 4 * i))
  return head
}

export function block(layout: Layout, fields: BlockFields, channels: Float32Array[]) {
  const head = blockHeader(layout, fields, channels[0].length / 2, channels.length)
  return Buffer.concat([
    ...(layout === 'vd' ? [head] : []),
    ...channels.flatMap((values, channel) => {
      const own = layout === 'vb' ? Buffer.from(head) : Buffer.alloc(32)
      own.writeUInt16LE(2 * channel, layout === 'vb' ? 124 : 24)
      return [own, Buffer.from(values.buffer, values.byteOffset, values.byteLength)]
    }),
  ])
}

export function packet(ticks: number, name: string, content: Buffer) {
  const head = blockHeader('vd', { flags: [5], ticks }, 0, 0)
  const preamble = Buffer.alloc(60)
  head.writeUInt32LE(192 + 60 + content.length)
  preamble.writeUInt32LE(content.length)
  preamble.write(name, 4)
  return Buffer.concat([head, preamble, content])
}

export function endBlock(layout: Layout) {
  return block(layout, { flags: [0] }, [new Float32Array(32)])
}

export interface Protocol {
  settings: Record<string, number | string>
  parameters?: Record<string, number | string>
}

export function measurementHeader({ settings, parameters }: Protocol) {
  const shown = (value: number | string) => (typeof value === 'string' ? `"${value}"` : value)
  const lines = Object.entries(settings).map(([key, value]) => `${key}\t = \t${shown(value)}\n`)
  const tagged = Object.entries({ ...parameters, tPatientName: PATIENT }).map(([name, value]) => {
    const tag = `<Param${typeof value === 'string' ? 'String' : 'Double'}."${name}">`
    return `${tag} { <Precision> 6 }\n${tag}\n{\n <LimitRange> { 0 9 }\n <Precision> 6\n ${shown(value)} 0\n}\n`
  })
  const texts = Object.entries({
    Config: `<XProtocol> { <ParamString."PatientName"> { "${PATIENT}" } }`,
    Meas: `<XProtocol> {\n${tagged.join('')}}`,
    MeasYaps: `### ASCCONV BEGIN version=1 ###\n${lines.join('')}### ASCCONV END ###\n`,
  }).map(([name, text]) =>
    Buffer.concat([Buffer.from(`${name}\0`), words32(text.length), Buffer.from(text, 'latin1')]),
  )
  const body = Buffer.concat(texts)
  const length = 32 * Math.ceil((8 + body.length) / 32)
  return Buffer.concat([words32(length, texts.length), body], length)
}

export function words32(...values: number[]) {
  return Buffer.from(Uint32Array.from(values).buffer)
}

/** The table that VD files open with. Each measurement is padded to 512 bytes. */
export function measurementTable(entries: { name: string; length: number }[]) {
  const table = Buffer.concat([words32(0, entries.length)], 10240)
  let offset = table.length
  entries.forEach(({ name, length }, i) => {
    table.writeBigUInt64LE(BigInt(offset), 16 + 152 * i)
    table.writeBigUInt64LE(BigInt(length), 24 + 152 * i)
    table.write(PATIENT, 32 + 152 * i)
    table.write(name, 96 + 152 * i)
    offset += 512 * Math.ceil(length / 512)
  })
  return table
}

export interface Measurement extends Protocol {
  name?: string
  blocks: Buffer[]
}

export function twixFile(layout: Layout, ...measurements: Measurement[]) {
  const parts = measurements.map((one) =>
    Buffer.concat([measurementHeader(one), ...one.blocks, endBlock(layout)]),
  )
  if (layout === 'vb') return parts[0]
  return Buffer.concat([
    measurementTable(
      parts.map(({ length }, i) => ({ length, name: measurements[i].name ?? 'gre' })),
    ),
    ...parts.map((part) => Buffer.concat([part], 512 * Math.ceil(part.length / 512))),
  ])
}
