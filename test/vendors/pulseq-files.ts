// Writes a Pulseq sequence, and the measurement of the object that goes with it.
import { range } from '../../src/numerics/statistics.ts'
import { along, inCoil, signalAt } from './object.ts'
import { block, twixFile, type BlockFields } from './twix-bytes.ts'
import {
  CENTRE_MM,
  FIRST_TICK,
  FOV_MM,
  measurement,
  NORMAL,
  PHASE,
  QUATERNION,
  READ,
  SIZE,
} from './twix-scans.ts'

export const HASH = '0123456789abcdef0123456789abcdef'

/** A straight readout. Positions are in cycles per field of view, half a sample beyond either end. */
export interface Sweep {
  from: number[]
  to: number[]
  gain?: number
  /** After a refocusing pulse. */
  isSpinEcho?: boolean
  labels?: Record<string, number>
  fields?: BlockFields
}

export interface Shot {
  sliceMm?: number
  sweeps: Sweep[]
}

export interface Design {
  minor?: 3 | 4 | 5
  samples?: number
  isVolume?: boolean
  /** Each ADC window is stored in so many blocks. */
  split?: number
  /** The readout has ramps, and is sampled on them. */
  isRamped?: boolean
  /** The readout gradient is written as a waveform. */
  isShaped?: boolean
}

export function line(ky: number, kz = 0, samples = SIZE): Sweep {
  const edge = (SIZE / 2) * (1 + 1 / samples)
  return { from: [-edge, ky, kz], to: [SIZE - edge, ky, kz] }
}

export function backwards(sweep: Sweep): Sweep {
  return { ...sweep, from: sweep.to, to: sweep.from }
}

/** Every block lasts 2 ms. A readout takes 960 µs from 100 µs on, and its gradient has ramps. */
export function pulseqFiles(shots: Shot[], design: Design = {}) {
  const { minor = 4, samples = SIZE, split = 1, isRamped, isShaped } = design
  const sections: Record<string, string[]> = {
    BLOCKS: [],
    TRAP: [],
    GRADIENTS: [],
    RF: [],
    EXTENSIONS: [],
    LABELS: [],
  }
  let gradients = 0
  const add = (section: string, ...fields: (number | string)[]) => {
    const id = ['TRAP', 'GRADIENTS'].includes(section) ? ++gradients : sections[section].length + 1
    sections[section].push([id, ...fields].join(' '))
    return id
  }
  const columns = <Field>(early: Field[], fourth: Field[], fifth: Field[]) =>
    minor === 3 ? early : minor === 4 ? fourth : fifth
  const hzPerM = (cycles: number, us: number) => cycles / (FOV_MM / 1e3) / (us / 1e6)
  const addBlock = (rf: number, ids: number[], adc = 0, extension = 0) =>
    add('BLOCKS', minor === 3 ? 1 : 200, rf, ...ids, adc, extension)
  const pulse = (degrees: number, hz: number) => {
    const top = degrees / 360 / 400e-6
    const use = degrees > 90 ? 'r' : 'e'
    return add(
      'RF',
      ...columns<number | string>(
        [top, 1, 2, 100, hz, 0],
        [top, 1, 2, 0, 100, hz, 0],
        [top, 1, 2, 0, 200, 100, 0, 0, hz, 0, use],
      ),
    )
  }
  const readGradient = (cycles: number) => {
    if (isRamped) return add('TRAP', hzPerM(cycles, 720), 240, 480, 240, 100)
    const top = hzPerM(cycles, 960)
    if (!isShaped) return add('TRAP', top, 100, 960, 100, 0)
    return add('GRADIENTS', ...columns([top, 3, 0], [top, 3, 0, 0], [top, 0, 0, 3, 0, 0]))
  }
  const shareAt = (n: number) => {
    const us = (960 * (n + 0.5)) / samples
    const ramp = (time: number) => time ** 2 / 480 / 720
    return !isRamped
      ? us / 960
      : us < 240
        ? ramp(us)
        : us > 720
          ? 1 - ramp(960 - us)
          : (us - 120) / 720
  }
  const blocks: Buffer[] = []
  for (const { sliceMm = 0, sweeps } of shots) {
    addBlock(pulse(20, 200 * sliceMm), [0, 0, add('TRAP', 2e5, 100, 400, 100, 0)])
    let k = [0, 0, 2e5 * 250e-6 * (FOV_MM / 1e3)]
    for (const { from, to, gain = 1, isSpinEcho, labels = {}, fields } of sweeps) {
      if (isSpinEcho) addBlock(pulse(150, 0), [0, 0, 0])
      const travel = along(to, [from, -1])
      const onRamp = isRamped ? 0 : 50 / 960
      const move = along(from, [travel, -onRamp], [k, isSpinEcho ? 1 : -1])
      addBlock(
        0,
        move.map((cycles) => add('TRAP', hzPerM(cycles, 500), 100, 400, 100, 30)),
      )
      const extension = Object.entries(labels).reduce(
        (next, [label, value]) => add('EXTENSIONS', 7, add('LABELS', value, label), next),
        0,
      )
      addBlock(
        0,
        travel.map((cycles) => (cycles === 0 ? 0 : readGradient(cycles))),
        1,
        extension,
      )
      k = along(to, [travel, onRamp])
      const signals = range(samples).map((n) => {
        const [x, y, z] = along(from, [travel, shareAt(n)]).map((cycles) => cycles / FOV_MM)
        const inPatient = along([0, 0, 0], [READ, x], [PHASE, y], [NORMAL, z])
        return signalAt(
          inPatient,
          along(CENTRE_MM, [NORMAL, sliceMm]),
          design.isVolume ? undefined : NORMAL,
        )
      })
      const ticks = FIRST_TICK + Math.floor((2 * sections.BLOCKS.length) / 2.5)
      for (const part of range(split)) {
        const own = signals.slice((part * samples) / split, ((part + 1) * samples) / split)
        const channels = range(2).map((coil) =>
          Float32Array.from(
            own.flatMap((signal) => inCoil(signal, coil)),
            (value) => 1e-5 * gain * value,
          ),
        )
        const usual = {
          line: blocks.length,
          centreSample: own.length / 2,
          centreMm: CENTRE_MM,
          quaternion: QUATERNION,
        }
        blocks.push(block('vd', { ...usual, ticks, ...fields }, channels))
      }
    }
  }
  const dwellNs = 960e3 / samples
  const seq = `# Pulseq sequence file
[VERSION]\nmajor 1\nminor ${minor}\nrevision 1
[DEFINITIONS]\nFOV 0.096 0.096 ${design.isVolume ? 0.096 : 0.004}
${['BLOCKS', 'RF', 'GRADIENTS', 'TRAP', 'EXTENSIONS'].map((name) => `[${name}]\n${sections[name].join('\n')}\n`).join('\n')}
extension LABELSET 7\n${sections.LABELS.join('\n')}
[ADC]\n1 ${samples} ${dwellNs} 100 0 0${minor === 5 ? ' 0 0 0' : ''}
[DELAYS]\n1 2000
[SHAPES]
shape_id 1\nnum_samples 400\n1\n0\n0\n397
shape_id 2\nnum_samples 400\n0\n0\n398
shape_id 3\nnum_samples 116\n0.05\n0.1\n0.1\n7\n0.05\n0\n0\n93\n-0.05\n-0.1\n-0.1\n7
[SIGNATURE]\nType md5\nHash ${HASH}\n`
  const placeholders = measurement([], {
    settings: {
      tSequenceFileName: '%CustomerSeq%\\pulseq',
      'sKSpace.lBaseResolution': 64,
      'sKSpace.ucDimension': 4,
    },
    parameters: { flReadoutOSFactor: 1, tSequenceVariant: HASH },
  })
  return { 'scan.dat': twixFile('vd', { ...placeholders, blocks }), 'scan.seq': seq }
}
