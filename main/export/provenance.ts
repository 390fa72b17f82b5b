import { provenanceLine, type Provenance } from '../../src/export/provenance.ts'
import type { Settled } from '../../src/pipeline/fields/settled.ts'
import { parseRecipe, portableRecipe, type Recipe } from '../../src/pipeline/recipe.ts'
import type { Scan } from '../../src/scan/scan.ts'
import { writeWhole } from '../output.ts'
import { settledKey } from '../settled.ts'
import { VERSION } from '../version.ts'

/** What an export was made from. */
export interface Origin {
  scan: Scan
  recipe: Recipe
  sourceFingerprint: string
  settled?: Settled
}

export function provenanceOf({ scan, recipe, sourceFingerprint, settled }: Origin): Provenance {
  const record = settled && { ...settled, for: settledKey(sourceFingerprint, recipe) }
  return {
    stillscan: VERSION,
    source: { name: scan.name, fingerprint: sourceFingerprint },
    // Parsing puts the keys in one order, so that equal exports are equal files.
    recipe: parseRecipe({ ...portableRecipe(recipe), settled: record }),
  }
}

/** Where the provenance goes when the format has no room for it. */
export function sidecarOf(path: string): string {
  return `${path}.json`
}

export function writeSidecar(path: string, provenance: Provenance): Promise<void> {
  return writeWhole(sidecarOf(path), provenanceLine(provenance))
}
