import type { H264MP4Encoder } from 'h264-mp4-encoder'
import type { Pixels } from '../../src/export/figure/drawing.ts'
import { joinBytes, viewOf } from '../../src/scan/files.ts'

/** From 10, the best, to 51. Noise must stay noise, since ghosts are judged against it. */
const QUANTISATION = 16
/** From 0, the most thorough search for motion, to 10. Nothing moves across these frames. */
const SPEED = 10

/** H.264. The metadata goes into a box that players skip. */
export async function encodeMp4(
  frames: AsyncIterable<Pixels>,
  perSecond: number,
  metadata: string,
): Promise<Uint8Array> {
  const encoder = await newEncoder()
  encoder.outputFilename = `${crypto.randomUUID()}.mp4`
  try {
    for await (const { width, height, rgba } of frames) {
      if (encoder.width === 0) {
        Object.assign(encoder, {
          width,
          height,
          frameRate: perSecond,
          quantizationParameter: QUANTISATION,
          speed: SPEED,
        })
        encoder.initialize()
      }
      encoder.addFrameRgba(rgba)
    }
    encoder.finalize()
    const movie: Uint8Array = encoder.FS.readFile(encoder.outputFilename)
    encoder.FS.unlink(encoder.outputFilename)
    const box = new TextEncoder().encode(`....free${metadata}`)
    viewOf(box).setUint32(0, box.length)
    return joinBytes([movie, box])
  } finally {
    encoder.delete()
  }
}

/** As it loads, the encoder takes over the errors of the whole process, so that is undone. */
async function newEncoder(): Promise<H264MP4Encoder> {
  const emitter: NodeJS.EventEmitter = process
  const before = ['uncaughtException', 'unhandledRejection'].map((event) => ({
    event,
    listeners: emitter.listeners(event),
  }))
  const encoder = await (await import('h264-mp4-encoder')).default.createH264MP4Encoder()
  for (const { event, listeners } of before)
    for (const added of emitter
      .listeners(event)
      .filter((listener) => !listeners.includes(listener)))
      emitter.off(event, added as () => void)
  return encoder
}
