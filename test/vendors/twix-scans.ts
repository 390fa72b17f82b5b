// Siemens scans of the object.
import { range } from '../../src/numerics/statistics.ts'
import { along, inCoil, signalAt } from './object.ts'
import { block, type BlockFields, type Layout, type Measurement } from './twix-bytes.ts'

export const [FOV_MM, SIZE, FIRST_TICK] = [96, 24, 20_000_000]
const [w, x, y, z] = [0.8, 0.2, -0.4, 0.4]
export const QUATERNION = [w, x, y, z]

/** q·v·q⁻¹ */
function turned(v: number[]) {
  const cross = (b: number[]) => [y * b[2] - z * b[1], z * b[0] - x * b[2], x * b[1] - y * b[0]]
  return along(v, [cross(v), 2 * w], [cross(cross(v)), 2])
}

export const [PHASE, READ, NORMAL] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
].map(turned)
export const CENTRE_MM = [4, -3, 2]

export interface Line extends BlockFields {
  /** In cycles per field of view, along the scanner's own axes. */
  ky: number
  kz?: number
  /** Of each sample, in the order taken. */
  kx?: number[]
  gain?: number
  /** Of a spoke, from the read direction. */
  angleRad?: number
  /** An error of the signal's phase at each sample. */
  phaseRad?: (kx: number, sample: number) => number
}

export interface Design {
  layout?: Layout
  coils?: number
  isVolume?: boolean
  settings?: Measurement['settings']
  parameters?: Measurement['parameters']
}

export const EVEN_KX = range(2 * SIZE).map((n) => (n - SIZE) / 2)

export function lineBlock(line: Line, { layout = 'vd', coils = 2, isVolume }: Design = {}) {
  const { ky, kz = 0, kx = EVEN_KX, gain = 1, centreMm = CENTRE_MM, phaseRad, angleRad = 0 } = line
  const signals = kx.map((k, n) => {
    // A Siemens receiver gives the sum of the object times exp(+2πi·k·r).
    const along3 = along(
      [0, 0, 0],
      [READ, (-k * Math.cos(angleRad)) / FOV_MM],
      [PHASE, -(ky + k * Math.sin(angleRad)) / FOV_MM],
      [NORMAL, -kz / FOV_MM],
    )
    const [re, im] = signalAt(along3, centreMm, isVolume ? undefined : NORMAL)
    const angle = phaseRad?.(k, n) ?? 0
    return [
      re * Math.cos(angle) - im * Math.sin(angle),
      re * Math.sin(angle) + im * Math.cos(angle),
    ]
  })
  return block(
    layout,
    {
      centreSample: kx.length / 2,
      centreLine: SIZE / 2,
      quaternion: QUATERNION,
      ...line,
      centreMm,
    },
    range(coils).map((coil) =>
      Float32Array.from(
        signals.flatMap((signal) => inCoil(signal, coil)),
        (value) => 1e-5 * gain * value,
      ),
    ),
  )
}

export function plainLines(more: Partial<Line> = {}): Line[] {
  return range(SIZE).map((line) => ({ line, ky: line - SIZE / 2, ...more }))
}

/** The lines follow each other by 10 ms, unless they say otherwise. */
export function measurement(lines: Line[], design: Design = {}): Measurement {
  return {
    settings: {
      tSequenceFileName: '%SiemensSeq%\\gre',
      'alTR[0]': 10_000,
      'alTE[0]': 4000,
      'sRXSPEC.alDwellTime[0]': 10_000,
      'sTXSPEC.asNucleusInfo[0].lFrequency': 123_200_000,
      'sTXSPEC.asNucleusInfo[0].tNucleus': '1H',
      'sSliceArray.asSlice[0].dReadoutFOV': FOV_MM,
      'sSliceArray.asSlice[0].dPhaseFOV': FOV_MM,
      'sSliceArray.asSlice[0].dThickness': 4,
      'sKSpace.lBaseResolution': SIZE,
      'sKSpace.lPhaseEncodingLines': SIZE,
      'sKSpace.lPartitions': 16,
      'sKSpace.ucDimension': design.isVolume ? 4 : 2,
      'sKSpace.ucTrajectory': 1,
      ...design.settings,
    },
    parameters: { flReadoutOSFactor: 2, SoftwareVersions: 'syngo MR E11', ...design.parameters },
    blocks: lines.map((line, i) => lineBlock({ ticks: FIRST_TICK + 4 * i, ...line }, design)),
  }
}
