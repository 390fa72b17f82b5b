import { nufftOptions } from '../../recon/non-cartesian/gridding.ts'
import type { Combination, Fill, Method } from '../../recon/options.ts'
import { counted, rounded } from '../../scan/notes.ts'
import type { NonCartesianScan } from '../../scan/scan.ts'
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
  sense: `SENSE ${cite('pruessmann')} with coil sensitivities estimated from the data`,
  grappa: `GRAPPA ${cite('griswold')}`,
}

export function reconstructionSentences(result: Reconstructed): (string | undefined)[] {
  const { scan, recipe, options, correction } = result
  const fill = options.fill ?? (correction.method === 'mask' ? 'zero' : undefined)
  const hertz = options.demodulation && scan.dwellS && options.demodulation / scan.dwellS
  return [
    recipe.excludeCoils?.length
      ? `${counted(recipe.excludeCoils.length, 'coil was', 'coils were')} excluded.`
      : undefined,
    recipe.whiten
      ? "The coils' noise was decorrelated using the scan's noise profiles."
      : undefined,
    options.demodulation
      ? `Readouts were demodulated${hertz ? ` by ${rounded(hertz)} Hz` : ''} to correct for off-resonance.`
      : undefined,
    fill && scan.kind === 'cartesian' ? `Missing profiles were ${FILLS[fill]}.` : undefined,
    methodSentence(result),
    ...(scan.kind === 'non-cartesian'
      ? [kernelSentence(scan, result), densitySentence(scan, result)]
      : []),
    scan.coils > 1 && !recipe.dixon
      ? `The coil images were ${COMBINATIONS[recipe.combine]}.`
      : undefined,
    recipe.dixon &&
      `Water and fat were separated ${cite('dixon')} with a spatially smooth field map, giving the ${recipe.dixon.replace('-', ' ')} image.`,
  ]
}

function methodSentence({ scan, options, notes }: Reconstructed): string {
  const picked = (['grappa', 'sense'] as const).find((name) =>
    notes.some(({ text }) => text.includes(`so ${name.toUpperCase()} fills`)),
  )
  const method = options.method ?? picked ?? 'direct'
  if (method === 'direct')
    return `Images were reconstructed by ${scan.kind === 'cartesian' ? 'the inverse Fourier transform' : 'gridding'}.`
  const maps =
    method === 'sense' && scan.kind === 'cartesian' ? ` by ESPIRiT ${cite('uecker')}` : ''
  const values = [
    options.iterations !== undefined && counted(options.iterations, 'iteration'),
    options.lambda === undefined
      ? 'a regularisation weight chosen from the data'
      : `a regularisation weight of ${options.lambda}`,
  ].filter(Boolean)
  return `Images were reconstructed by ${ITERATIVE[method]}${maps}, with ${values.join(' and ')}.`
}

function kernelSentence(scan: NonCartesianScan, { options }: Reconstructed): string {
  const { kernel, deapodize } = nufftOptions(options, scan.trajectory.dimensions)
  const shape = {
    'kaiser-bessel': `a Kaiser–Bessel window with β = ${rounded(kernel.beta)} ${cite('beatty')}`,
    triangle: 'a triangle',
    sinc: 'a windowed sinc',
  }[kernel.shape]
  return `The gridding kernel was ${shape}, ${kernel.width} cells wide on a grid oversampled ${kernel.oversampling}-fold, ${deapodize === false ? 'without' : 'with'} deapodization.`
}

function densitySentence(
  scan: NonCartesianScan,
  { options, correction: { motion } }: Reconstructed,
): string {
  const isAsPlayed =
    motion.rotationsRad.every((turn) => turn === 0) &&
    motion.weights.every((weight) => weight === 1)
  const method = options.dcf ?? (scan.densityWeights && isAsPlayed ? 'file' : 'voronoi')
  const edge =
    options.edge === 'none'
      ? ''
      : `, with each readout extended to bound the outer cells ${cite('ouwerkerk')}`
  return `Sampling density was ${
    {
      file: 'compensated with the weights supplied with the data',
      voronoi: `compensated by Voronoi cells ${cite('rasche')}${edge}`,
      pipe: `compensated iteratively ${cite('pipe')}`,
      post: 'compensated after gridding',
      none: 'not compensated',
    }[method]
  }.`
}
