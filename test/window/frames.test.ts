import fc from 'fast-check'
import { expect, it } from 'vitest'
import { encodeFrame, frameReader, type Frame } from '../../src/protocol/frames.ts'
import { joinBytes } from '../../src/scan/files.ts'

const frame: fc.Arbitrary<Frame> = fc
  .tuple(
    fc.string({ unit: 'grapheme' }),
    fc.float32Array({ noNaN: true }),
    fc.uint8Array(),
    fc.float64Array({ noNaN: true }),
  )
  .map(([text, image, bytes, times]) => ({ result: { text, image, more: [bytes, times] } }))

it('gives back every frame, wherever the stream is cut', () => {
  const check = fc.property(
    fc.array(frame, { maxLength: 4 }),
    fc.integer({ min: 1, max: 300 }),
    (frames, size) => {
      const stream = joinBytes(frames.map(encodeFrame))
      const read = frameReader()
      const received: Frame[] = []
      for (let at = 0; at < stream.length; at += size)
        received.push(...read(stream.subarray(at, at + size)))
      expect(received).toEqual(frames)
    },
  )
  fc.assert(check, { seed: 1 })
})

it('sends an image as its bytes', () => {
  const values = new Float32Array(10_000).fill(Math.PI)
  expect(encodeFrame({ result: { values } }).length).toBeLessThan(values.byteLength + 100)
})
