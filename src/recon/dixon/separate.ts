import { clamp, product, sum } from '../../numerics/statistics.ts'
import { InputError } from '../../scan/input-error.ts'
import { counted, note, type Note } from '../../scan/notes.ts'
import { ask, change } from '../../scan/remedy.ts'
import type { Scan } from '../../scan/scan.ts'
import { noiseLevel } from '../noise-level.ts'
import type { DixonOutput } from '../options.ts'
import { fieldPhasors, findFieldMap, readVoxel, type Echoes } from './field-map.ts'
import { fatPhasors, misfitOf, ONE_PEAK, SIX_PEAKS, VoxelFit } from './signal-model.ts'

interface DixonSettings {
  timesS: number[]
  fieldT: number
  reversed: boolean
}

/**
 * A voxel is tissue from this many deviations of the noise. Chosen: 0.2% of noise reaches it in one
 * echo.
 */
const ABOVE_NOISE = 3.5

/**
 * The echo times and the field strength that separation needs. Throws if the scan lacks them, or if
 * fat has almost the same phase in every echo.
 */
export function dixonSettings({
  name,
  echoes,
  echoTimesS,
  fieldT,
  reversedPrecession,
}: Scan): DixonSettings {
  if (echoes < 2)
    throw new InputError(
      `${name} has one echo, and --dixon needs two or more.`,
      'If an array holds several, name their axis with --axes.',
      [change('Do not separate water and fat', { dixon: undefined }), ...ask('axes')],
    )
  if (echoTimesS?.length !== echoes || !fieldT) {
    const lacks = [
      echoTimesS?.length === echoes
        ? []
        : { key: 'te', words: `--te with its ${counted(echoes, 'echo time')} in ms` },
      fieldT ? [] : { key: 'field', words: '--field in tesla' },
    ].flat()
    throw new InputError(
      `--dixon needs the echo times and the field strength, and ${name} does not give both.`,
      `Pass ${lacks.map(({ words }) => words).join(' and ')}.`,
      ask(...lacks.map(({ key }) => key)),
    )
  }
  if (!(new VoxelFit(fatPhasors(ONE_PEAK, echoTimesS, fieldT)).conditioning > 0.05)) {
    throw new InputError(
      `At ${fieldT} T, fat has almost the same phase in every echo of ${name}, so it cannot be told from water.`,
      'Check --te, which is in ms, and --field.',
      ask('te', 'field'),
    )
  }
  return { timesS: echoTimesS, fieldT, reversed: reversedPrecession ?? false }
}

/**
 * Separates water from fat by their different frequencies (Dixon, 1984). It finds the field map ψ,
 * fits sₑ = (W + F·cₑ)·exp(2πi·ψ·tₑ) in each voxel, and returns |W|, |F| or the fat fraction. Three
 * or more echoes leave a residual, and the fat spectrum with the smaller one is used.
 */
export function separate(
  echoes: Echoes,
  { fieldT, reversed }: DixonSettings,
  output: DixonOutput,
  notes: Note[],
): Float32Array {
  const results = (echoes.timesS.length > 2 ? [SIX_PEAKS, ONE_PEAK] : [ONE_PEAK]).map(
    (spectrum) => {
      const phasors = fatPhasors(spectrum, echoes.timesS, fieldT, reversed)
      return {
        spectrum,
        ...fitVoxels(echoes, phasors, findFieldMap(echoes, misfitOf(phasors)), output),
      }
    },
  )
  const best = results.reduce((a, b) => (b.residual < a.residual ? b : a))
  notes.push(note('fat-spectrum', `Water and fat are separated with ${best.spectrum.name}.`))
  return best.values
}

function fitVoxels(
  echoes: Echoes,
  phasors: readonly number[],
  fieldHz: Float32Array,
  output: DixonOutput,
): { values: Float32Array; residual: number } {
  const signal = new Float64Array(2 * echoes.timesS.length),
    field = signal.slice()
  const [fit, misfit] = [new VoxelFit(phasors), misfitOf(phasors)]
  const floor = output === 'fat-fraction' ? backgroundPower(echoes) : 0
  let residual = 0
  const values = new Float32Array(product(echoes.shape)).map((_, voxel) => {
    const power = readVoxel(echoes, voxel, signal)
    residual += misfit(signal, fieldPhasors(echoes.timesS, fieldHz[voxel], field))
    fit.solve(signal, field)
    if (output !== 'fat-fraction') return fit[output]
    // Going by the stronger of the two keeps noise from biasing the ends (Liu et al., 2007).
    return power > floor && fit.both > 0
      ? clamp(fit.fat > fit.water ? fit.fat / fit.both : 1 - fit.water / fit.both, 0, 1)
      : 0
  })
  return { values, residual }
}

/** Below this power over all echoes a voxel is noise, whose fraction would be anything from 0 to 1. */
function backgroundPower({ images, shape }: Echoes): number {
  return sum(images.map((image) => (ABOVE_NOISE * noiseLevel(image, shape[0])) ** 2))
}
