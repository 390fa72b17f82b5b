import type { GriddingPlan } from '../../recon/job.ts'
import type { Combination, Fill, Method } from '../../recon/options.ts'
import { hasTurns } from '../../scan/motion.ts'
import { counted, rounded } from '../../scan/notes.ts'
import { cite } from './citations.ts'
import type { Reconstructed } from './paragraph.ts'

const FILLS: Record<Fill, string> = {
  zero: 'left at zero',
  conjugate: 'filled by conjugate symmetry',
  homodyne: `compensated by homodyne detection ${cite('noll')}`,
  pocs: `restored by projection onto convex sets ${cite('haacke')}`,
  parallel: 'restored by parallel imaging',
}

const COMBINATIONS: Record<Combination, string> = {
  rss: `combined by the root sum of squares ${cite('roemer')}`,
  mean: 'combined by the mean of their magnitudes',
  'error-weighted': `combined with weights inverse to each coil's squared error ${cite('ranjbar')}`,
  adaptive: `combined adaptively ${cite('walsh')}`,
  none: 'kept separate, as complex values',
}

const ITERATIVE: Record<Exclude<Method, 'direct'>, string> = {
  cg: 'least squares, solved by conjugate gradients',
  tv: `least squares with a total-variation penalty, solved by FISTA ${cite('beck')}`,
  sense: `SENSE ${cite('pruessmann')}`,
  grappa: `GRAPPA ${cite('griswold')}`,
}

export function reconstructionSentences(result: Reconstructed): (string | undefined)[] {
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
    isFilled && scan.kind === 'cartesian' ? `Missing profiles were ${FILLS[fill]}.` : undefined,
    methodSentence(result),
    ...(gridding ? [kernelSentence(gridding), densitySentence(gridding)] : []),
    scan.coils > 1 && !recipe.dixon
      ? `The coil images were ${COMBINATIONS[recipe.combine]}.`
      : undefined,
    recipe.dixon &&
      `Water and fat were separated ${cite('dixon')} with a spatially smooth field map, giving the ${recipe.dixon.replace('-', ' ')} image.`,
  ]
}

function methodSentence({ scan, plan: { solver, coils, motion } }: Reconstructed): string {
  const { method, iterations, lambda } = solver
  const isGridded = scan.kind !== 'cartesian' || hasTurns(scan, motion)
  if (method === 'direct')
    return `Images were reconstructed by ${isGridded ? 'gridding' : 'the inverse Fourier transform'}.`
  const isEspirit = !isGridded && !coils.fixed
  const maps = {
    none: '',
    given: ' with the coil sensitivities supplied',
    data: ` with coil sensitivities estimated from the data ${isEspirit ? `by ESPIRiT ${cite('uecker')}` : cite('uecker2008')}`,
  }[coils.maps]
  const model = coils.fixed
    ? `, in a model of the object moving under fixed coils ${cite('batchelor')}`
    : ''
  const values = [
    iterations !== undefined && counted(iterations, 'iteration'),
    lambda === undefined
      ? 'a regularisation weight chosen from the data'
      : `a regularisation weight of ${lambda}`,
  ].filter(Boolean)
  const name = ITERATIVE[method === 'sense' && coils.maps === 'none' ? 'cg' : method]
  return `Images were reconstructed by ${name}${maps}${model}, with ${values.join(' and ')}.`
}

function kernelSentence({ nufft: { kernel, deapodize } }: GriddingPlan): string {
  const shape = {
    'kaiser-bessel': `a Kaiser–Bessel window with β = ${rounded(kernel.beta)} ${cite('beatty')}`,
    triangle: 'a triangle',
    sinc: 'a windowed sinc',
  }[kernel.shape]
  return `The gridding kernel was ${shape}, ${kernel.width} cells wide on a grid oversampled ${kernel.oversampling}-fold, ${deapodize === false ? 'without' : 'with'} deapodization.`
}

function densitySentence(gridding: GriddingPlan): string {
  const edge =
    gridding.edge === 'none'
      ? ''
      : `, with each readout extended to bound the outer cells ${cite('ouwerkerk')}`
  return `Sampling density was ${
    {
      file: 'compensated with the weights supplied with the data',
      voronoi: `compensated by Voronoi cells ${cite('rasche')}${edge}`,
      pipe: `compensated iteratively ${cite('pipe')}`,
      post: 'compensated after gridding',
      none: 'not compensated',
    }[gridding.density]
  }.`
}
