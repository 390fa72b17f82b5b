import type { MotionColumns } from '../../motion/correction.ts'
import { spikesOf } from '../../motion/spikes/patches.ts'
import { directionInWords } from '../../motion/shift/course.ts'
import { THESIS } from '../../motion/trace/mask.ts'
import { extent, mean, range } from '../../numerics/statistics.ts'
import { counted, percent, rounded } from '../../scan/notes.ts'
import type { Reconstructed } from '../layout/sources.ts'
import { cite, say, type Words } from './citations.ts'

export function motionSentences(result: Reconstructed): Words[] {
  const { recipe, correction } = result
  const describe = {
    none: () => ['No motion correction was applied.'],
    mask: masking,
    shift: shifting,
    rigid: correction.evidence ? fitting : registering,
    warp: warping,
    poses: posing,
    gate: gating,
  }
  const removed = (share: number | undefined, part: string): string | undefined =>
    share
      ? `As an experiment, ${percent(share)} of the profiles were removed from the ${part} of k-space.`
      : undefined
  return [
    mending(result),
    recipe.motion === 'auto'
      ? say`The correction was chosen automatically from the data${correction.alignment ? say`, by autofocus on the image's gradient entropy ${cite('atkinson', 'mcgee')}` : ''}.`
      : undefined,
    ...describe[correction.method](result),
    recipe.dropShots?.length
      ? `${counted(new Set(recipe.dropShots).size, 'shot was', 'shots were')} left out by hand.`
      : undefined,
    removed(recipe.removeCentre, 'centre'),
    removed(recipe.removePeriphery, 'periphery'),
  ]
}

function mending({ correction: { patches } }: Reconstructed): Words {
  if (!patches) return undefined
  return say`${counted(spikesOf(patches).length, 'spike')} in k-space (${counted(patches.length, 'sample')}) ${spikesOf(patches).length > 1 ? 'were' : 'was'} found as additive outliers ${cite('fox')} and mended by linear prediction from the neighbouring samples.`
}

function aligning({ recipe, correction: { alignment, focused } }: Reconstructed): Words {
  if (!alignment || !recipe.trace) return undefined
  const found = [focused?.offset && 'offset', focused?.gain && 'gain'].filter(Boolean)
  const how =
    found.length > 0
      ? say`, where autofocus found the ${found.join(' and ')} by minimising the image's gradient entropy ${cite('atkinson', 'mcgee')}`
      : ''
  return say`A recorded motion trace was laid over the scan with an offset of ${rounded(alignment.offsetS, 4)} s and a gain of ${rounded(alignment.gain)} mm per unit${how}.`
}

function focusing({ correction: { alignment, path } }: Reconstructed): Words {
  if (!path) return undefined
  return say`${alignment ? 'The shift that the trace left' : 'The shift of the object, and its direction,'} ${alignment ? 'was' : 'were'} estimated from the data as a cubic B-spline of time with ${counted(path.knotsMm.length, 'knot')}, by making the image's gradients sparse ${cite('atkinson', 'loktyushin')}.`
}

function masking(result: Reconstructed): Words[] {
  const {
    recipe,
    correction: { mask, motion },
  } = result
  const isThesis = recipe.preset === 'thesis'
  const marginS = recipe.maskMargin ?? (isThesis && !recipe.maskIntervals ? THESIS.marginS : 0)
  const smooth = recipe.maskSmooth ?? (isThesis ? THESIS.smoothProfiles : 0)
  const when =
    recipe.maskIntervals || mask?.thresholdMm === undefined
      ? `within ${counted(mask?.intervals.length ?? 0, 'chosen interval')}`
      : `more than ${rounded(mask.thresholdMm)} mm from the resting position`
  const margin = marginS > 0 ? `, or within ${rounded(marginS)} s of that,` : ''
  return [
    aligning(result),
    focusing(result),
    say`Profiles acquired ${when}${margin} were given a weight λ(t) of 0 ${cite('ranjbar')}.`,
    smooth > 1
      ? `λ(t) was smoothed by a moving average over ${counted(smooth, 'profile')}.`
      : undefined,
    `This removed ${percent(1 - mean(motion.weights))} of the data.`,
  ]
}

function shifting(result: Reconstructed): Words[] {
  const { alignment, path, displacementMm = [0] } = result.correction
  const [low, high] = extent(displacementMm)
  const along =
    path && !alignment ? directionInWords(path.direction) : `along ${'xyz'[alignment?.axis ?? 2]}`
  return [
    aligning(result),
    focusing(result),
    `The displacement ${along} (${rounded(high - low)} mm peak to peak) was undone by a linear phase on each profile.`,
  ]
}

function registering({ recipe, correction: { motion, navigatorRadius } }: Reconstructed): Words[] {
  const how = {
    default: say`by a joint fit to the complex data, extending earlier methods ${cite('farahani', 'leung')}`,
    farahani: say`by the correlation of magnitudes ${cite('farahani')}`,
    leung: say`by the least difference of magnitudes ${cite('leung')}`,
  }[recipe.registration]
  const centre = navigatorRadius ? ` (up to ${rounded(navigatorRadius, 2)} cycles per pixel)` : ''
  const reference = recipe.static
    ? 'a still scan'
    : recipe.referenceShot === undefined
      ? 'a reference shot'
      : `shot ${recipe.referenceShot}`
  const dropped = motion.weights.filter((weight) => weight === 0).length
  return [
    say`The rotation and shift of each interleave relative to ${reference} were estimated from its densely sampled centre${centre}, ${how}.`,
    `${extentOf(motion)} were undone.`,
    dropped > 0 ? `${counted(dropped, 'interleave was', 'interleaves were')} left out.` : undefined,
  ]
}

function fitting({ recipe, correction: { motion, evidence } }: Reconstructed): Words[] {
  const dropped = 1 - mean(motion.weights)
  return [
    say`The rigid pose of the object during the scan was estimated from the data${recipe.trace ? ', starting from a recorded trace' : ''}, together with the image and the coil sensitivities, by Gauss–Newton steps from coarse to fine ${cite('cordero', 'uecker2008')}.`,
    evidence &&
      `Against a fit with no motion, this lowered the ${evidence.measure === 'misfit' ? 'squared residual' : "image's gradient entropy"} by ${percent(evidence.fall)}.`,
    `${extentOf(motion)} were undone.`,
    dropped > 0
      ? `Low weights for shots that no pose explained removed ${percent(dropped)} of the data.`
      : undefined,
  ]
}

function warping(result: Reconstructed): Words[] {
  const { fields: [field] = [], signalSource } = result.correction
  const spacings = field?.spacingMm.filter((_, axis) => field.shape[axis] > 1) ?? []
  const signal = {
    trace: 'the trace',
    navigator: 'a navigator',
    waveform: "the scanner's breathing waveform",
    'self-gating': 'the centre of k-space',
    fit: 'the same fit',
  }[signalSource ?? 'fit']
  return [
    aligning(result),
    say`The displacement of the organs was modelled as a breathing signal times a cubic B-spline field with knots ${spacings.map((mm) => rounded(mm)).join(' × ')} mm apart, which was fitted to the multi-coil data together with the image ${cite('odille')}.`,
    `The signal came from ${signal}.`,
  ]
}

function posing({ recipe, correction: { motion } }: Reconstructed): Words[] {
  const dropped = 1 - mean(motion.weights)
  return [
    `The pose of the object during the scan was taken from ${recipe.poses ? 'a recorded table' : 'outside Stillscan'}.`,
    `${extentOf(motion)} were undone.`,
    dropped > 0 ? `Weights removed ${percent(dropped)} of the data.` : undefined,
  ]
}

function gating(result: Reconstructed): Words[] {
  const { signalSource = 'trace', gating: { levels } = { levels: [] } } = result.correction
  const source = {
    trace: 'the trace',
    navigator: "the scan's navigator echoes",
    waveform: "the scan's respiratory waveform",
    'self-gating': "the first principal component of the coils' samples at the centre of k-space",
  }[signalSource]
  return [
    aligning(result),
    `The breathing was taken from ${source}.`,
    say`The profiles were sorted by it into ${counted(levels.length, 'state')}, the first at rest, which were solved together with total-variation penalties across the states ${cite('feng')} and in space.`,
  ]
}

function extentOf({ rotationsRad, tiltsRad, shiftsPx }: MotionColumns): string {
  const largest = (sizeOf: (p: number) => number): number =>
    extent(range(rotationsRad.length).map(sizeOf))[1]
  const turnRad = largest((p) => Math.hypot(rotationsRad[p], tiltsRad[2 * p], tiltsRad[2 * p + 1]))
  const shiftPx = largest((p) => Math.hypot(...shiftsPx.subarray(3 * p, 3 * p + 3)))
  return `Rotations of up to ${rounded((turnRad * 180) / Math.PI)}° and shifts of up to ${rounded(shiftPx)} pixels`
}
