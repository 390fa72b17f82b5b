import type { GriddingPlan } from '../../recon/job.ts'
import type { Combination, Fill, Method } from '../../recon/options.ts'
import { hasTurns } from '../../scan/motion.ts'
import { counted, rounded } from '../../scan/notes.ts'
import type { Reconstructed } from '../layout/sources.ts'
import { cite, say, type Words } from './citations.ts'

const FILLS: Record<Fill, Words> = {
  zero: 'left at zero',
  conjugate: 'filled by conjugate symmetry',
  homodyne: say`compensated by homodyne detection ${cite('noll')}`,
  pocs: say`restored by projection onto convex sets ${cite('haacke')}`,
  parallel: 'restored by parallel imaging',
}

const COMBINATIONS: Record<Combination, Words> = {
  rss: say`combined by the root sum of squares ${cite('roemer')}`,
  mean: 'combined by the mean of their magnitudes',
  'error-weighted': say`combined with weights inverse to each coil's squared error ${cite('ranjbar')}`,
  adaptive: say`combined adaptively ${cite('walsh')}`,
  none: 'kept separate, as complex values',
}

const ITERATIVE: Record<Exclude<Method, 'direct'>, Words> = {
  cg: 'least squares, solved by conjugate gradients',
  tv: say`least squares with a total-variation penalty, solved by FISTA ${cite('beck')}`,
  sense: say`SENSE ${cite('pruessmann')}`,
  grappa: say`GRAPPA ${cite('griswold')}`,
}

export function reconstructionSentences(result: Reconstructed): Words[] {
  const { scan, recipe, plan, correction } = result
  const {
    solver: { fill },
    gridding,
  } = plan
  const isFilled = fill !== 'zero' || recipe.fill !== undefined || correction.method === 'mask'
  const hertz = gridding && scan.dwellS && gridding.demodulation / scan.dwellS
  return [
    recipe.excludeCoils?.length
      ? `${counted(recipe.excludeCoils.length, 'coil was', 'coils were')} excluded.`
      : undefined,
    recipe.whiten
      ? "The coils' noise was decorrelated using the scan's noise profiles."
      : undefined,
    gridding?.demodulation
      ? `Readouts were demodulated${hertz ? ` by ${rounded(hertz)} Hz` : ''} to correct for off-resonance.`
      : undefined,
    isFilled && scan.kind === 'cartesian' ? say`Missing profiles were ${FILLS[fill]}.` : undefined,
    methodSentence(result),
    scan.kind === 'cartesian' &&
    scan.calibration &&
    (plan.solver.method === 'grappa' ||
      fill === 'parallel' ||
      (plan.coils.maps === 'data' && !plan.coils.fixed))
      ? 'Parallel imaging was calibrated on a separate reference scan.'
      : undefined,
    ...(gridding ? [kernelSentence(gridding), densitySentence(gridding)] : []),
    scan.coils > 1 && !recipe.dixon
      ? say`The coil images were ${COMBINATIONS[recipe.combine]}.`
      : undefined,
    recipe.dixon &&
      say`Water and fat were separated ${cite('dixon')} with a spatially smooth field map, giving the ${recipe.dixon.replace('-', ' ')} image.`,
  ]
}

function methodSentence({ scan, plan: { solver, coils, motion } }: Reconstructed): Words {
  const { method, iterations, lambda } = solver
  const isGridded = scan.kind !== 'cartesian' || hasTurns(scan, motion)
  if (method === 'direct')
    return `Images were reconstructed by ${isGridded ? 'gridding' : 'the inverse Fourier transform'}.`
  const isEspirit = !isGridded && !coils.fixed
  const maps = {
    none: '',
    given: ' with the coil sensitivities supplied',
    data: say` with coil sensitivities estimated from the data ${isEspirit ? say`by ESPIRiT ${cite('uecker')}` : cite('uecker2008')}`,
  }[coils.maps]
  const model = coils.fixed
    ? say`, in a model of the object moving under fixed coils ${cite('batchelor')}`
    : ''
  const values = [
    iterations !== undefined && counted(iterations, 'iteration'),
    lambda === undefined
      ? 'a regularisation weight chosen from the data'
      : `a regularisation weight of ${lambda}`,
  ].filter(Boolean)
  const name = ITERATIVE[method === 'sense' && coils.maps === 'none' ? 'cg' : method]
  return say`Images were reconstructed by ${name}${maps}${model}, with ${values.join(' and ')}.`
}

function kernelSentence({ nufft: { kernel, deapodize } }: GriddingPlan): Words {
  const shape = {
    'kaiser-bessel': say`a Kaiser–Bessel window with β = ${rounded(kernel.beta)} ${cite('beatty')}`,
    triangle: 'a triangle',
    sinc: 'a windowed sinc',
  }[kernel.shape]
  return say`The gridding kernel was ${shape}, ${rounded(kernel.width)} cells wide on a grid oversampled ${rounded(kernel.oversampling, 4)}-fold, ${deapodize === false ? 'without' : 'with'} deapodization.`
}

function densitySentence(gridding: GriddingPlan): Words {
  const edge =
    gridding.edge === 'none'
      ? ''
      : say`, with each readout extended to bound the outer cells ${cite('ouwerkerk')}`
  return say`Sampling density was ${
    {
      file: 'compensated with the weights supplied with the data',
      voronoi: say`compensated by Voronoi cells ${cite('rasche')}${edge}`,
      pipe: say`compensated iteratively ${cite('pipe')}`,
      post: 'compensated after gridding',
      none: 'not compensated',
    }[gridding.density]
  }.`
}
