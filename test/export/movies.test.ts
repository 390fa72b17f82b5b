import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { decode } from 'fast-png'
import { beforeAll, describe, expect, it } from 'vitest'
import { readRecipe } from '../../main/export/read-recipe.ts'
import { nrmse } from '../../src/measure/errors.ts'
import { commandOutput } from '../support/command.ts'
import { lacks } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { smallBreathHold } from './fixtures.ts'

const folder = temporaryFolder()
const file = (name: string) => join(folder, name)
const FRAMES = 5

/** The last frame as grey levels, cut and scaled by an ffmpeg filter. */
async function lastFrame(name: string, filter = 'null'): Promise<Uint8Array> {
  const graph = `reverse,trim=end_frame=1,format=gray,${filter}`
  await runTool('ffmpeg', [
    '-v',
    'error',
    '-y',
    '-i',
    file(name),
    '-vf',
    graph,
    '-frames:v',
    '1',
    '-f',
    'rawvideo',
    file('last.raw'),
  ])
  return readFileSync(file('last.raw'))
}

/** Where the rightmost picture lies: the dark pixels that reach from the right margin inwards. */
function lastPictureOf(name: string): string {
  const { width, height, data, channels } = decode(readFileSync(file(name)))
  const isPaper = (x: number, y: number) => data[channels * (y * width + x)] === 255
  let [right, top] = [width - 1, Math.round(0.15 * height)]
  while (isPaper(right, top)) right--
  while (!isPaper(right, top - 1)) top--
  let [left, bottom] = [right, top]
  while (!isPaper(left - 1, top)) left--
  while (!isPaper(right, bottom + 1)) bottom++
  return `crop=${right - left + 1}:${bottom - top + 1}:${left}:${top}`
}

describe.skipIf(lacks('ffmpeg', 'ffprobe'))('movies', () => {
  let args: string[]

  beforeAll(async () => {
    // The finished image differs from the one that forms, since total variation comes last.
    args = [...(await smallBreathHold(folder)).corrected, '--method', 'tv', '--iterations', '5']
    await commandOutput(['recon', ...args, '-o', file('final.png')])
    const film = (name: string) =>
      commandOutput([
        'animate',
        ...args,
        '--frames',
        `${FRAMES}`,
        '--pixels',
        '640',
        '-o',
        file(name),
      ])
    await Promise.all(['a.mp4', 'a.gif', 'frames'].map(film))
  })

  it.each([
    ['a.mp4', 'h264'],
    ['a.gif', 'gif'],
    ['frames/frame_%04d.png', 'png'],
  ])('%s is %s, and ends on the final image', async (name, codec) => {
    const entries = [
      '-count_frames',
      '-show_entries',
      'stream=codec_name,width,nb_read_frames',
      '-of',
      'csv=p=0',
    ]
    expect((await runTool('ffprobe', ['-v', 'error', ...entries, file(name)])).trim()).toBe(
      `${codec},640,${FRAMES}`,
    )
    const crop = lastPictureOf('frames/frame_0004.png')
    const [, width, height] = /(\d+):(\d+)/.exec(crop)!
    const final = await lastFrame('final.png', `scale=${width}:${height}:flags=bilinear`)
    expect(nrmse(await lastFrame(name, crop), final)).toBeLessThan(0.03)
    expect(nrmse(await lastFrame('frames/frame_0001.png', crop), final)).toBeGreaterThan(0.3)
    expect(readRecipe(file(name.replace(/\/.*/, ''))).method).toBe('tv')
  })

  it('has 100 frames unless told otherwise', async () => {
    await commandOutput([
      'animate',
      ...args,
      '--image-only',
      '--pixels',
      '320',
      '-o',
      file('bare/'),
    ])
    expect(readdirSync(file('bare'))).toHaveLength(100)
  })
})
