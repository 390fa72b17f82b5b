// Some sequences take their strongest lines at a lower gain, and flag those for a correction.
import { addRotated } from '../../numerics/complex.ts'
import { bytesOf, type ByteSource } from '../../scan/files.ts'
import { warning } from '../../scan/notes.ts'
import type { RawScan } from '../core/raw-scan.ts'
import { FLAG, type Block } from './blocks.ts'
import type { Measured } from './protocol.ts'

const NUMBER = String.raw`\{\s*([-+.\de]*)\s*\}\s*`
/** Each channel has a name, a scale that is not needed, and a real and an imaginary part. */
const ENTRY = new RegExp(String.raw`\{\s*"[^"]{0,64}"\s*\}\s*${NUMBER.repeat(3)}`, 'g')
const WINDOW = 2 ** 15

/** `listed` has the block of each record. A factor that every line shares is left out, as a coil's gain is. */
export function samplesOf(
  source: ByteSource,
  { name, image, notes }: Measured,
  listed: Block[],
  meas: string,
): RawScan['samples'] {
  const isFlagged = ({ flags }: Block): boolean => (flags & FLAG.gainCorrection) !== 0
  if (image.every(isFlagged) || !image.some(isFlagged)) return { kind: 'file', source }
  const start = meas.indexOf('dRawDataCorrectionFactorRe')
  const factors = start < 0 ? [] : [...meas.slice(start, start + WINDOW).matchAll(ENTRY)]
  if (factors.length < image[0].channels) {
    notes.push(
      warning(
        'gain-correction-missing',
        `Some lines of ${name} were taken at another gain, and its header lacks the factors that undo it. The image may be blurred or ring.`,
      ),
    )
    return { kind: 'file', source }
  }
  return {
    kind: 'decoded',
    read(record, coil) {
      const block = listed[record]
      const [stored, corrected] = [0, 1].map(() => new Float32Array(2 * block.samples))
      source.readInto(bytesOf(stored), block.offset + coil * block.channelStep)
      if (!isFlagged(block) || coil >= factors.length) return stored
      addRotated(corrected, 0, stored, Number(factors[coil][2]), Number(factors[coil][3]))
      return corrected
    },
  }
}
