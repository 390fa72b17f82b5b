// What a batch says of each scan, in its CSV and its report.
import * as z from 'zod'
import { gradientEntropy } from '../../measure/sharpness.ts'
import { extent, mean } from '../../numerics/statistics.ts'
import { middleSlice, type Plane } from '../../scan/image.ts'
import { toRgba } from '../colour-maps.ts'
import { pictureRaster } from '../figure/drawing.ts'
import { correctionName, shownPixelMm, shownPlane, windowFor } from '../image/subject.ts'
import type { Processed, Reconstructed } from '../layout/sources.ts'
import { toBase64 } from '../markup.ts'
import { paintPicture } from '../movie/paint.ts'
import { encodePng } from '../png.ts'
import type { Table } from '../table.ts'

const factsSchema = z.object({
  format: z.string(),
  matrix: z.string(),
  coils: z.number(),
  echoes: z.number(),
  correction: z.string(),
  keptShare: z.number(),
  largestShiftPx: z.number(),
  largestRotationDeg: z.number(),
  /** Where the motion was sought or given. */
  motionScore: z.number().optional(),
  /** Of the middle slice: uncorrected, if that differs, and corrected. */
  pictures: z.array(z.object({ title: z.string(), png: z.base64(), entropy: z.number() })),
})

export const scanSummarySchema = z.object({
  /** Names are relative to the batch's folders. */
  scan: z.string(),
  trace: z.string().optional(),
  status: z.enum(['done', 'failed', 'waiting']),
  problem: z.string().optional(),
  /** The first release wrote no codes. */
  notes: z.array(
    z.object({ level: z.enum(['note', 'warning']), code: z.string().optional(), text: z.string() }),
  ),
  outputs: z.array(z.string()),
  facts: factsSchema.optional(),
})

export type ScanSummary = z.infer<typeof scanSummarySchema>
export type ScanFacts = z.infer<typeof factsSchema>

const THUMBNAIL_PX = 256

export function factsOf(result: Reconstructed, uncorrected?: Processed): ScanFacts {
  const {
    scan,
    image,
    recipe,
    correction: { motion, score },
  } = result
  const index = { frame: 0, echo: 0, slice: middleSlice(image) }
  const planes = [...(uncorrected ? [uncorrected] : []), result].map((one) =>
    shownPlane(scan, one.image, index),
  )
  const window = windowFor(recipe, ...planes.map(({ values }) => values))
  const largest = (values: Float64Array): number => extent(values.map(Math.abs))[1]
  return {
    format: scan.format,
    matrix: image.matrix.join('x'),
    coils: scan.coils,
    echoes: scan.echoes,
    correction: correctionName(result),
    keptShare: mean(motion.weights),
    largestShiftPx: largest(motion.shiftsPx),
    largestRotationDeg: (largest(motion.rotationsRad) * 180) / Math.PI,
    motionScore: score,
    pictures: planes.map((plane, n) => ({
      title: uncorrected ? ['Uncorrected', 'Corrected'][n] : 'Image',
      png: thumbnail(plane, toRgba(plane.values, window, 'grey'), shownPixelMm(scan, image.matrix)),
      entropy: gradientEntropy(plane.values, plane.width, plane.height),
    })),
  }
}

function thumbnail(plane: Plane, rgba: Uint8ClampedArray, [across, down] = [1, 1]): string {
  const sizes = [plane.width * across, plane.height * down]
  const [width, height] = sizes.map((size) => Math.ceil((THUMBNAIL_PX * size) / Math.max(...sizes)))
  const small = { width, height, rgba: new Uint8ClampedArray(4 * width * height) }
  paintPicture(small, { x: 0, y: 0, width, height }, { ...plane, rgba })
  return toBase64(encodePng(pictureRaster(small)))
}

export function summaryTable(summaries: readonly ScanSummary[]): Table {
  const columns: Record<string, (summary: ScanSummary) => string | number | undefined> = {
    scan: ({ scan }) => scan,
    status: ({ status }) => status,
    trace: ({ trace }) => trace,
    format: ({ facts }) => facts?.format,
    matrix: ({ facts }) => facts?.matrix,
    coils: ({ facts }) => facts?.coils,
    echoes: ({ facts }) => facts?.echoes,
    correction: ({ facts }) => facts?.correction,
    kept_share: ({ facts }) => facts?.keptShare,
    largest_shift_px: ({ facts }) => facts?.largestShiftPx,
    largest_rotation_deg: ({ facts }) => facts?.largestRotationDeg,
    entropy_uncorrected: ({ facts }) => facts?.pictures.at(0)?.entropy,
    entropy_corrected: ({ facts }) => facts?.pictures.at(-1)?.entropy,
    warnings: ({ notes }) => notes.filter(({ level }) => level === 'warning').length,
    problem: ({ problem }) => problem?.replaceAll('\n', ' '),
    motion: ({ facts }) => facts?.motionScore,
  }
  return {
    columns: Object.keys(columns).map((name) => ({ name })),
    rows: summaries.map((summary) => Object.values(columns).map((cell) => cell(summary) ?? null)),
  }
}
