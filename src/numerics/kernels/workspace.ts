import { KERNELS_BASE64 } from './binary.generated.ts'

type Convolution = (
  samples: number,
  count: number,
  footprints: number,
  pairs: number,
  yTaps: number,
  zTaps: number,
  grid: number,
  rowBytes: number,
  planeBytes: number,
) => void

type Pixelwise = (a: number, b: number, target: number, count: number) => void

type Duals = [duals: number, pitch: number, width: number, height: number, depth: number]

type Stepped = [width: number, coils: number, height: number, depth: number, isJoined: boolean]

type Slid = [
  shifts: number,
  amount: number,
  table: number,
  outer: number,
  length: number,
  inner: number,
]

/** The exports of `assembly/index.ts`, where the arguments are described. */
export interface Kernels {
  memory: WebAssembly.Memory
  transformLines(plan: number, source: number, target: number, outer: number, inner: number): void
  filterPlane(alongX: number, alongY: number, image: number, spectra: number, gains: number): void
  shiftLines(
    there: number,
    back: number,
    source: number,
    target: number,
    outer: number,
    inner: number,
    ramps: number,
    stride: number,
    rampCount: number,
  ): void
  placeSamples(
    positions: number,
    stride: number,
    count: number,
    cells: number,
    origin: number,
    cellStride: number,
    width: number,
    taps: number,
    table: number,
    entries: number,
    nearest: boolean,
    footprints: number,
    footprintBytes: number,
    weightOffset: number,
  ): void
  spread: Convolution
  interpolate: Convolution
  multiplyRows(
    matrix: number,
    rows: number,
    columns: number,
    source: number,
    target: number,
    count: number,
  ): void
  multiplyPixels: Pixelwise
  conjugatePixels: Pixelwise
  addMultipliedPixels: Pixelwise
  addConjugatePixels: Pixelwise
  rotatePixels(source: number, re: number, im: number, target: number, count: number): void
  addRotatedPixels(source: number, re: number, im: number, target: number, count: number): void
  largestPower(source: number, count: number): number
  addPowers(source: number, target: number, count: number): void
  gramRow(source: number, row: number, pitch: number, count: number, target: number): void
  reflectMatrix(a: number, v: number, w: number, first: number, n: number): void
  reflectVector(x: number, v: number, first: number, n: number): void
  undoTurns(x: number, turns: number, count: number): void
  addDivergence(noisy: number, image: number, ...rest: [...Duals, weight: number]): void
  ascendDuals(image: number, ...rest: [...Duals, rate: number]): void
  squareSteps(images: number, squares: number, ...rest: Stepped): void
  weighSteps(images: number, weights: number, slopes: number, ...rest: Stepped): void
  slideLines(source: number, target: number, ...rest: Slid): void
  spreadLines(source: number, target: number, ...rest: Slid): void
  addRealProducts(a: number, b: number, factor: number, sums: number, count: number): void
  mixLines(
    matrix: number,
    rows: number,
    columns: number,
    source: number,
    target: number,
    outer: number,
    inner: number,
  ): void
  measureCells(
    points: number,
    pointCount: number,
    boxes: number,
    leaves: number,
    bound: number,
    trusted: number,
    fence: number,
    planes: number,
    wanted: number,
    count: number,
    results: number,
  ): void
}

/** WebAssembly's memory grows in pages of this size. */
const PAGE_BYTES = 65536
/** The kernels keep the first pages for themselves. A Voronoi cell needs nearly all eight. */
const SCRATCH_BYTES = 8 * PAGE_BYTES
/** Allocations start on a cache line, which is 64 bytes on most processors. */
const ALIGNMENT = 64
/** Memory doubles as it grows, by this much at most. Chosen as a few images. */
const MOST_SPARE_BYTES = 64 * PAGE_BYTES
/** WebAssembly's addresses have 32 bits. */
const LIMIT_BYTES = 2 ** 32 - PAGE_BYTES

let compiled: WebAssembly.Module | undefined

function kernelBytes(): Uint8Array<ArrayBuffer> {
  const text = atob(KERNELS_BASE64)
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i)
  return bytes
}

/** Thrown before the allocation when one transform needs more than WebAssembly can address. */
class WorkspaceFull extends RangeError {
  constructor(bytes: number) {
    super(`One transform needs ${(bytes / 2 ** 30).toFixed(1)} GiB, and the limit is 4 GiB.`)
  }
}

/**
 * The kernels with a memory of their own, which lives as long as the plan that holds it.
 * Allocating detaches earlier views, so take a view when it is needed and do not keep it.
 */
export class Workspace {
  readonly kernels: Kernels
  private used = SCRATCH_BYTES
  private readonly named = new Map<string, { address: number; bytes: number }>()

  constructor() {
    compiled ??= new WebAssembly.Module(kernelBytes())
    this.kernels = new WebAssembly.Instance(compiled).exports as unknown as Kernels
  }

  /** Returns the address of zeroed bytes, followed by slack that a vector may overrun. */
  allocate(bytes: number): number {
    const address = this.used
    const end = address + (Math.ceil(bytes / ALIGNMENT) + 1) * ALIGNMENT
    if (end > LIMIT_BYTES) throw new WorkspaceFull(end)
    const { memory } = this.kernels
    // Each growth is slow, while pages cost nothing until they are touched.
    const ample = Math.min(end + Math.min(end, MOST_SPARE_BYTES), LIMIT_BYTES)
    if (end > memory.buffer.byteLength)
      memory.grow(Math.ceil((ample - memory.buffer.byteLength) / PAGE_BYTES))
    this.used = end
    return address
  }

  /** Memory that all who ask for this name share, to keep it in the processor's cache. */
  buffer(name: string, bytes: number): number {
    let known = this.named.get(name)
    if (!known || known.bytes < bytes)
      this.named.set(name, (known = { address: this.allocate(bytes), bytes }))
    return known.address
  }

  /** Where the kernels find the values: in place if they lie in this memory, else copied to `spare`. */
  addressOf(values: Float32Array, spare: number): number {
    if (values.buffer === this.kernels.memory.buffer) return values.byteOffset
    this.floats(spare, values.length).set(values)
    return spare
  }

  store(values: Float32Array | Float64Array | Uint32Array): number {
    const address = this.allocate(values.byteLength)
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
    new Uint8Array(this.kernels.memory.buffer).set(bytes, address)
    return address
  }

  floats(address: number, length: number): Float32Array {
    return new Float32Array(this.kernels.memory.buffer, address, length)
  }

  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, address, length)
  }
}
