// What the correction came to, in one sentence, with whatever speaks against it.
import { computed, type ComputedRef } from 'vue'
import type { Evidence } from '../../src/motion/estimate.ts'
import { PICTURE_FAULTS } from '../../src/recon/check/faults.ts'
import { counted, percent, rounded, warning, type Note } from '../../src/scan/notes.ts'
import { change } from '../../src/scan/remedy.ts'
import { inWindowWords } from '../recipe/flag-words.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useReference } from '../stores/reference.ts'
import { useResults } from '../stores/results.ts'

interface Verdict {
  sentence: string
  /** What else was done. */
  more?: string
  evidence?: Evidence
  /** What the confidence rests on. */
  grounds?: string
  /** What is wrong with the picture itself, and then what speaks against the correction. */
  warnings: Note[]
}

/** The notes that say what was done. */
const TELLING = ['profiles-masked', 'shift-undone', 'gated', 'shots-dropped']
const WITHOUT_NOTE: Record<string, string | undefined> = {
  rigid: 'The shots are registered to one another.',
  poses: 'The poses of the table are undone.',
}
const MEASURES = { misfit: "The model's misfit", blur: "The image's blur" }
/** The rise in the error that counts as harm. */
const HARM = 1.02
/** Of each kind. The rest stand under the scan's details. */
const MOST_WARNINGS = 2
const FIND = change('Let the data decide', { motion: 'auto', search: true, fill: undefined })

const isFault = ({ code }: Note): boolean => PICTURE_FAULTS.includes(code)

export function useVerdict(): ComputedRef<Verdict> {
  const [results, recipe, reference] = [useResults(), useRecipe(), useReference()]

  const harm = computed((): Note[] => {
    const [truth, { uncorrected, corrected }] = [reference.image?.values, results]
    if (
      !truth ||
      !uncorrected.value ||
      !corrected.value ||
      corrected.isStale ||
      uncorrected.isStale
    )
      return []
    const [before, after] = [uncorrected.value, corrected.value].map(({ image }) =>
      Math.sqrt(truth.reduce((total, value, i) => total + (value - image.values[i]) ** 2, 0)),
    )
    if (!(after > HARM * before && before > 0)) return []
    const text = `This does harm: the error against the reference is ${rounded(after / before)} times that of the uncorrected image.`
    const remedies = recipe.current.motion === 'auto' || recipe.current.poses ? [] : [FIND]
    return [warning('correction-harms', text, { remedies })]
  })

  const faults = computed(() =>
    (results.corrected.value?.notes ?? []).filter(isFault).slice(0, MOST_WARNINGS),
  )

  return computed(() => {
    const { correction, info, isIdle, corrected, uncorrected } = results
    if (!correction || !info || isIdle)
      return { sentence: 'Nothing is corrected.', warnings: faults.value }
    if (corrected.problem) return { sentence: 'The correction did not finish.', warnings: [] }
    const { evidence, method, notes } = correction
    const told = notes.filter(({ code }) => TELLING.includes(code))
    const picked = notes.find(({ code }) => code === 'auto-picked')
    const { spikes } = notes.find(({ code }) => code === 'spikes-mended')?.values ?? {}
    const mended = spikes && `${counted(Number(spikes), 'spike is', 'spikes are')} mended.`
    const head = evidence
      ? `${info.name} ${evidence.summary.replace(/\.$/, '')}.`
      : (WITHOUT_NOTE[method] ?? (told.length === 0 ? picked?.text : undefined))
    const known = new Set(uncorrected.value?.notes.map(({ code }) => code))
    const warnings = (corrected.isStale ? notes : (corrected.value?.notes ?? [])).filter(
      ({ level, code }) => level === 'warning' && !known.has(code) && code !== 'motion-unmended',
    )
    return {
      sentence: inWindowWords(head ?? ''),
      more: inWindowWords([...told.map(({ text }) => text), mended].filter(Boolean).join(' ')),
      evidence,
      grounds:
        evidence &&
        `${MEASURES[evidence.measure]} fell by ${percent(evidence.fall)}, where chance allows ${percent(evidence.chance)}.`,
      warnings: [
        ...faults.value,
        ...[...warnings.filter((one) => !isFault(one)), ...harm.value].slice(0, MOST_WARNINGS),
      ],
    }
  })
}
