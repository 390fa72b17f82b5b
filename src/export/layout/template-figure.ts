import { prepareScan, processScan, type ScanRequest } from '../../pipeline/process.ts'
import type { Image } from '../../scan/image.ts'
import type { Figure } from '../figure/figure.ts'
import { parseLayout } from './layout.ts'
import { resolveLayout } from './resolve.ts'
import { TEMPLATES, type TemplateName } from './templates.ts'

/** A template filled from a scan as it was read or simulated, for a study or a script. */
export async function templateFigure(
  name: TemplateName,
  request: ScanRequest,
  reference?: Image,
): Promise<Figure> {
  const { figure } = await resolveLayout(parseLayout(TEMPLATES[name].layout), {
    ...request,
    reference,
    process: async (recipe) => ({
      ...(await processScan({ ...request, recipe })),
      scan: prepareScan(request.scan, recipe),
    }),
  })
  return figure
}
