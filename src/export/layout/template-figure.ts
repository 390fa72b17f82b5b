import { prepared, processPrepared } from '../../pipeline/process.ts'
import type { ScanRequest } from '../../pipeline/request.ts'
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
  const { figure } = await resolveLayout(parseLayout(TEMPLATES[name].layout), [
    {
      ...request,
      name: request.scan.name,
      reference,
      async process(recipe) {
        const own = prepared({ ...request, recipe })
        return { ...(await processPrepared(own)), scan: own.scan }
      },
    },
  ])
  return figure
}
