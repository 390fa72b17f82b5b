// A small DICOM writer for the tests: explicit little-endian, with whatever elements a test names.

type Value = string | number | number[] | Uint8Array | Elements[]
/** By tag and representation, as in "00280010 US". */
export type Elements = Record<string, Value>

const u32 = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer)
const tagOf = (tag: string) =>
  Buffer.from(Uint16Array.of(parseInt(tag.slice(0, 4), 16), parseInt(tag.slice(4), 16)).buffer)
const even = (bytes: Uint8Array, pad = 0) =>
  Buffer.concat([bytes, Buffer.alloc(bytes.length % 2, pad)])
const item = (bytes: Uint8Array) =>
  Buffer.concat([tagOf('fffee000'), u32(even(bytes).length), even(bytes)])
const BINARY = { US: Uint16Array, SS: Int16Array, UL: Uint32Array, FD: Float64Array }

function contentOf(vr: string, value: Value): Uint8Array {
  if (value instanceof Uint8Array) return even(value)
  if (vr === 'SQ') return Buffer.concat((value as Elements[]).map((own) => item(encoded(own))))
  if (vr in BINARY)
    return new Uint8Array(new BINARY[vr as keyof typeof BINARY]([value].flat() as number[]).buffer)
  return even(Buffer.from([value].flat().join('\\')), vr === 'UI' ? 0 : 32)
}

function encoded(elements: Elements): Buffer {
  return Buffer.concat(
    Object.keys(elements)
      .sort()
      .flatMap((key) => {
        const [tag, vr] = key.split(' ')
        const content = contentOf(vr, elements[key])
        const length = u32(content.length)
        return [
          tagOf(tag),
          Buffer.from(vr),
          ...(['SQ', 'OB', 'OW'].includes(vr)
            ? [Buffer.alloc(2), length]
            : [length.subarray(0, 2)]),
          content,
        ]
      }),
  )
}

/** `pixels` are plain, or else the fragments of the compressed `syntax`. */
export function dicomFile(
  [width, height]: number[],
  pixels: Uint16Array | Int16Array | Uint8Array[],
  more: Elements = {},
  syntax = '1',
): Buffer {
  const meta = encoded({ '00020010 UI': `1.2.840.10008.1.2.${syntax}` })
  const stored = Array.isArray(pixels)
    ? [
        tagOf('7fe00010'),
        Buffer.from('OB\0\0'),
        u32(2 ** 32 - 1),
        ...[new Uint8Array(), ...pixels].map(item),
        tagOf('fffee0dd'),
        u32(0),
      ]
    : [encoded({ '7fe00010 OW': new Uint8Array(pixels.buffer) })]
  const elements = {
    '00080016 UI': '1.2.840.10008.5.1.4.1.1.4',
    '00080018 UI': '2.25.1',
    '00280002 US': 1,
    '00280004 CS': 'MONOCHROME2',
    '00280010 US': height,
    '00280011 US': width,
    '00280100 US': 16,
    '00280101 US': 16,
    '00280102 US': 15,
    '00280103 US': Number(pixels instanceof Int16Array),
    ...more,
  }
  return Buffer.concat([
    Buffer.alloc(128),
    Buffer.from('DICM'),
    encoded({ '00020000 UL': meta.length }),
    meta,
    encoded(elements),
    ...stored,
  ])
}

/** A transverse slice of 2 mm pixels. */
export function placedAt(...positionMm: number[]): Elements {
  return { '00200032 DS': positionMm, '00200037 DS': [1, 0, 0, 0, 1, 0], '00280030 DS': [2, 2] }
}

/** Siemens's private header, in its second form. */
export function csaHeader(fields: Record<string, number[]>): Buffer {
  const parts = Object.entries(fields).flatMap(([name, values]) => [
    Buffer.from(name.padEnd(64, '\0')),
    u32(values.length, 0x5344, 3, 6, 77),
    ...[0, 1, 2, 3, 4, 5].flatMap((n) => {
      const text = n < values.length ? `${values[n]} \0` : ''
      return [
        u32(text.length, text.length, 77, text.length),
        Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4), '\0')),
      ]
    }),
  ])
  return Buffer.concat([
    Buffer.from('SV10\x04\x03\x02\x01'),
    u32(Object.keys(fields).length, 77),
    ...parts,
  ])
}
