import * as z from 'zod'
import { regionSchema, type Region } from '../../src/measure/regions.ts'
import { fileName } from '../../src/scan/files.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { readJson } from './read-recipe.ts'

/** A list of regions, one region, or anything with a list under `regions`, such as a layout. */
export function readRegions(path: string): Region[] {
  const json = readJson(path)
  const listed =
    z.object({ regions: z.array(z.unknown()) }).safeParse(json).data?.regions ?? [json].flat()
  const parsed = z.array(regionSchema).min(1).safeParse(listed)
  if (parsed.success)
    return parsed.data.map((region, n) => ({ name: `Region ${n + 1}`, ...region }))
  const [{ path: place, message }] = parsed.error.issues
  throw new InputError(
    `${fileName(path)} is not a list of regions${place.length > 0 ? ` at "${place.join('.')}"` : ''}. ${message}.`,
    'Write each as {"name": "liver", "shape": "rectangle", "x": 10, "y": 20, "width": 30, "height": 15}. A shape may also be "ellipse", or "polygon" with "points".',
  )
}
