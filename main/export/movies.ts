import { setImmediate } from 'node:timers/promises'
import { pictureRaster, type Pixels } from '../../src/export/figure/drawing.ts'
import { bareFramesOf, framesOf } from '../../src/export/movie/frames.ts'
import { sceneOf } from '../../src/export/movie/scene.ts'
import { encodePng } from '../../src/export/png.ts'
import { provenanceLine } from '../../src/export/provenance.ts'
import { middleCut } from '../../src/export/view.ts'
import { extensionOf } from '../../src/scan/files.ts'
import type { Note } from '../../src/scan/notes.ts'
import { asOneOutput, checkOutput, writeWhole } from '../output.ts'
import { textWidth } from './fonts.ts'
import { FOLDER, formatOf } from './formats.ts'
import { writeNumberedFiles } from './numbered-files.ts'
import { provenanceOf, writeSidecar } from './provenance.ts'
import { rasterise } from './raster.ts'
import { withScanData, type ScanJob } from './scan-data.ts'
import type { MovieSettings } from '../../src/export/movie/settings.ts'

const MOVIE_FORMATS = ['.mp4', '.gif', FOLDER] as const
const USUAL_WIDTH_PX = { '.mp4': 1280, '.gif': 800, [FOLDER]: 1280 }

/** A name without any ending is a folder too. */
function movieFormatOf(path: string): (typeof MOVIE_FORMATS)[number] {
  return extensionOf(path) === '' ? FOLDER : formatOf(path, MOVIE_FORMATS, 'a movie')
}

export function checkMoviePath(path: string, sources: readonly string[] = []): void {
  checkOutput(movieFormatOf(path) === FOLDER ? path.replace(/[\\/]?$/, '/') : path, sources)
}

/** The filling of k-space as MP4, GIF or a folder of PNG frames. Returns what the user should know. */
export function writeMovie(
  path: string,
  scanJob: ScanJob,
  settings: MovieSettings,
): Promise<Note[]> {
  const format = movieFormatOf(path)
  const { frames: count, fps, echo, imageOnly, pixels = USUAL_WIDTH_PX[format] } = settings
  return withScanData(scanJob, async (data, result) => {
    const slice = settings.slice ?? middleCut(result.image.matrix, settings.plane)
    const provenance = { ...provenanceOf(result), slice, movie: settings }
    const scene = await sceneOf(data, { slice, echo, frame: settings.frame ?? 0 }, settings)
    async function* frames(): AsyncGenerator<Pixels> {
      let done = 0
      const all = imageOnly
        ? bareFramesOf(scene, count, pixels / 2)
        : framesOf(scene, count, pixels, { measure: textWidth, rasterise })
      for await (const frame of all) {
        data.runner.progress('Filming', done++ / count)
        // Lets a server answer, and hear of a cancellation, between two frames.
        yield await setImmediate(frame)
      }
    }
    if (format === '.mp4') {
      const { encodeMp4 } = await import('./mp4.ts')
      await writeWhole(path, await encodeMp4(frames(), fps, provenanceLine(provenance)))
    } else if (format === '.gif') {
      const { encodeGif } = await import('./gif.ts')
      const gif = await encodeGif(frames(), count, fps)
      await asOneOutput(async () => {
        await writeWhole(path, gif)
        await writeSidecar(path, provenance)
      })
    } else
      await writeNumberedFiles(
        path,
        ['frame_', '.png'],
        asPng(frames(), provenanceLine(provenance)),
      )
    return result.notes
  })
}

async function* asPng(frames: AsyncIterable<Pixels>, comment: string): AsyncGenerator<Uint8Array> {
  for await (const frame of frames) yield encodePng(pictureRaster(frame), { comment })
}
