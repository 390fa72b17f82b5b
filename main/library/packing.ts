// V8's own format copies every array that it finds unaligned, which for an image takes as long as
// reading it. So the arrays come first here, each aligned, and V8 describes only what is left.
import { DefaultDeserializer, DefaultSerializer } from 'node:v8'

const KINDS = [
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
]
const ALIGNMENT = 8
const TRAILER_BYTES = 4

class Packer extends DefaultSerializer {
  readonly parts: Uint8Array[] = []
  length = 0

  _writeHostObject(view: ArrayBufferView): void {
    const kind = KINDS.findIndex((Kind) => view instanceof Kind)
    if (kind < 0) throw new TypeError(`A ${view.constructor.name} cannot be cached.`)
    for (const word of [kind, this.length, view.byteLength]) this.writeUint32(word)
    const padding = new Uint8Array(-view.byteLength & (ALIGNMENT - 1))
    this.parts.push(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), padding)
    this.length += view.byteLength + padding.length
  }
}

class Unpacker extends DefaultDeserializer {
  private readonly arrays: Uint8Array

  constructor(bytes: Buffer) {
    const arraysBytes = bytes.readUInt32LE(bytes.length - TRAILER_BYTES)
    super(bytes.subarray(arraysBytes, -TRAILER_BYTES))
    const arrays = bytes.subarray(0, arraysBytes)
    this.arrays = arrays.byteOffset % ALIGNMENT === 0 ? arrays : new Uint8Array(arrays)
  }

  _readHostObject(): ArrayBufferView {
    const [Kind, start, bytes] = [KINDS[this.readUint32()], this.readUint32(), this.readUint32()]
    return new Kind(
      this.arrays.buffer as ArrayBuffer,
      this.arrays.byteOffset + start,
      bytes / Kind.BYTES_PER_ELEMENT,
    )
  }
}

/** Of V8's format. Electron's V8 and Node's differ in it, and the older cannot read the newer. */
export function formatVersion(): string {
  const serializer = new DefaultSerializer()
  serializer.writeHeader()
  return serializer.releaseBuffer().toString('hex')
}

export function pack(value: unknown): Buffer {
  const packer = new Packer()
  packer.writeHeader()
  packer.writeValue(value)
  const trailer = Buffer.alloc(TRAILER_BYTES)
  trailer.writeUInt32LE(packer.length)
  return Buffer.concat([...packer.parts, packer.releaseBuffer(), trailer])
}

/** The arrays of the value are views of `bytes`. */
export function unpack(bytes: Buffer): unknown {
  const unpacker = new Unpacker(bytes)
  unpacker.readHeader()
  return unpacker.readValue()
}
