// What each of the export dialog's calls does, by the same functions as the command line.
import { join } from 'node:path'
import { errorsByEcho } from '../../src/export/error-rows.ts'
import { layOut } from '../../src/export/figure/lay-out.ts'
import { PT_PER_MM } from '../../src/export/figure/sizes.ts'
import { checkPlane } from '../../src/export/image/subject.ts'
import { methodsText } from '../../src/export/methods/paragraph.ts'
import { magnitudeOf } from '../../src/measure/compare.ts'
import { motionTable } from '../../src/export/motion-table.ts'
import { NO_POSES } from '../../src/pipeline/fields/poses.ts'
import { uncorrectedRecipe } from '../../src/pipeline/recipe.ts'
import type { ExportAnswers, ExportCall } from '../../src/protocol/export.ts'
import type { RequestOf } from '../../src/protocol/requests.ts'
import type { Note } from '../../src/scan/notes.ts'
import { planBatch } from '../batch/plan.ts'
import { REPORT, runBatch } from '../batch/run-batch.ts'
import { writeSlurmJob } from '../batch/slurm.ts'
import { fieldFormatOf, writeField } from '../export/field.ts'
import { checkFigurePath, writeFigure } from '../export/figures.ts'
import { textWidth } from '../export/fonts.ts'
import { checkImagePath, writeImage } from '../export/images.ts'
import { checkMoviePath, writeMovie } from '../export/movies.ts'
import { provenanceOf } from '../export/provenance.ts'
import { writeRaw } from '../export/raw.ts'
import { referenceFor, type ReferenceChoice } from '../export/reference.ts'
import { sourcesOf, type ScanJob } from '../export/scan-data.ts'
import { figureOfScans, readLayout, writeLayout } from '../export/scan-figure.ts'
import { drawSvg } from '../export/svg.ts'
import { checkTablePath, writeTable } from '../export/tables.ts'
import { checkOutput } from '../output.ts'
import { VERSION } from '../version.ts'

type Bench = Required<Pick<ScanJob, 'workbench' | 'job'>>
type Work = {
  [Name in ExportCall]: (request: RequestOf<Name> & Bench) => Promise<ExportAnswers[Name]>
}

export function runExport<Name extends ExportCall>(
  name: Name,
  input: RequestOf<Name>,
  bench: Bench,
): Promise<ExportAnswers[Name]> {
  return WORK[name]({ ...input, ...bench })
}

/** The files that an export must not replace. */
async function protectedFiles(
  request: ScanJob & { reference?: ReferenceChoice; trace?: string; poses?: string },
): Promise<string[]> {
  const named = [request.reference?.source, request.trace, request.poses]
  return [...(await sourcesOf(request)), ...named.filter((path) => typeof path === 'string')]
}

const WORK: Work = {
  async exportImage(request) {
    const { workbench, path, recipe, job, output, slice, shown, patient } = request
    checkImagePath(output, await protectedFiles(request))
    const notes: Note[] = []
    await writeImage(output, {
      ...(await workbench.reconstruct(path, recipe, job)),
      notes,
      slice,
      shown,
      patient,
    })
    return notes
  },

  async previewFigure(request) {
    const { figure } = await figureOfScans(
      request,
      [request, ...(request.others ?? [])],
      request.layout,
    )
    const drawing = layOut(figure, textWidth)
    const { widthPt, heightPt } = drawing
    const boxes = drawing.boxes.map(({ x, y, width, height }) => ({
      x: x / widthPt,
      y: y / heightPt,
      width: width / widthPt,
      height: height / heightPt,
    }))
    return {
      svg: drawSvg(drawing),
      widthMm: widthPt / PT_PER_MM,
      heightMm: heightPt / PT_PER_MM,
      boxes,
    }
  },

  async exportFigure(request) {
    const { output, layout, others = [], workbench } = request
    const sources = await protectedFiles(request)
    for (const scan of others) sources.push(...(await protectedFiles({ workbench, ...scan })))
    if (/\.json$/i.test(output)) {
      checkOutput(output, sources)
      await writeLayout(output, layout)
      return []
    }
    checkFigurePath(output, sources)
    const { figure, provenance } = await figureOfScans(request, [request, ...others], layout)
    return writeFigure(output, figure, provenance)
  },

  async exportMovie(request) {
    checkMoviePath(request.output, await protectedFiles(request))
    await writeMovie(request.output, request, request.settings)
    return []
  },

  async exportField(request) {
    const { workbench, path, recipe, job, output } = request
    fieldFormatOf(output)
    checkImagePath(output, await protectedFiles(request))
    const notes: Note[] = []
    await writeField(output, { ...(await workbench.reconstruct(path, recipe, job)), notes })
    return notes
  },

  async exportPoses(request) {
    const { workbench, path, recipe, job, output } = request
    checkTablePath(output, await protectedFiles(request))
    const result = await workbench.reconstruct(path, recipe, job)
    await writeTable(
      output,
      motionTable(result.scan, result.correction, recipe.matrix),
      provenanceOf(result),
    )
    return []
  },

  async exportErrors(request) {
    const { workbench, path, recipe, job, output, regions, only } = request
    checkTablePath(output, await protectedFiles(request))
    const corrected = await workbench.reconstruct(path, recipe, job)
    const uncorrected = await workbench.reconstruct(path, uncorrectedRecipe(recipe), job)
    const reference = await referenceFor(request.reference, request, corrected)
    const images = Object.entries({ Uncorrected: uncorrected, Corrected: corrected }).map(
      ([name, { image }]) => ({ name, image: magnitudeOf(image) }),
    )
    if (only) checkPlane(corrected.scan.name, corrected.image, only, only.plane)
    await writeTable(output, errorsByEcho(images, reference, regions, only), {
      ...provenanceOf(corrected),
      reference: reference.name,
    })
    return reference.notes
  },

  exportRaw: ({ path, recipe, output }) => writeRaw(path, recipe, [output]),

  methods: async ({ workbench, path, recipe, job }) =>
    methodsText(await workbench.reconstruct(path, recipe, job), VERSION),

  async batch({ folder, output, recipe, formats, slurm, workbench, job }) {
    // The open scan's trace, poses and dropped shots say nothing of the others.
    const batch = {
      folder,
      output,
      formats,
      recipe: { ...recipe, ...NO_POSES, trace: undefined, dropShots: undefined },
      pairing: {},
    }
    const plan = await planBatch(batch)
    if (slurm) return { written: await writeSlurmJob(batch, plan), scans: [] }
    const scans: ExportAnswers['batch']['scans'] = []
    for await (const {
      summary: { scan, status, problem },
    } of runBatch(batch, plan, workbench, job))
      scans.push({ scan, status, problem })
    return { written: join(output, REPORT), scans }
  },

  loadFigureLayout: async ({ path }) => readLayout(path),
}
