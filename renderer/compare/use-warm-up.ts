import { watch } from 'vue'
import { call } from '../api/client.ts'
import { usePosition } from '../stores/position.ts'
import { useResults } from '../stores/results.ts'

/**
 * The first preview reads a whole echo, or finds the density weights. It is made in a quiet moment,
 * so that a drag or a press of Play does not wait for it.
 */
export function useWarmUp(): void {
  const [results, position] = [useResults(), usePosition()]
  watch(
    () => (results.corrected.isStale ? undefined : results.setup),
    (setup, _, onCleanup) => {
      if (!setup) return
      const { id, scan, correction } = setup
      const isWorthIt =
        scan.kind === 'cartesian' ? correction.displacementMm : position.matrix[2] === scan.slices
      if (!isWorthIt) return
      const controller = new AbortController()
      onCleanup(() => controller.abort())
      const moment = { setup: id, index: position.scanIndex, taken: scan.radii.length }
      call('preview', { ...moment, part: 'magnitude', withUncorrected: true }, controller).catch(
        () => undefined,
      )
    },
  )
}
