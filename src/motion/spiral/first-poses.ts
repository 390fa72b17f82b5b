// Finds a shot's pose from nothing, well enough for the fit against the average to take over.
import { cheapest } from '../../numerics/search.ts'
import { extent, median, range } from '../../numerics/statistics.ts'
import { Average } from './average.ts'
import { centreOf, ringCount, ringPower, undoPose, type Centre, type Disc } from './centres.ts'
import { PoseFitter, type Fit } from './fit-pose.ts'
import { UNMOVED, wrapped, type PlanePose } from './pose.ts'
import { peaksOf, TurnSearch, type Candidate } from './search.ts'
import type { Spectrum } from './spectrum.ts'

export interface Placing {
  fit: Fit
  /** True if another turn fits about as well, as with a nearly symmetric object. */
  isDoubtful: boolean
}

/** In cycles per field of view: the radius that is searched, and that the peaks are fitted over. */
export interface Effort {
  search: number
  fit: number
}

/** For the first search. Chosen small, as the search's cost grows with the cube of its radius. */
export const QUICK: Effort = { search: 8, fit: 13 }
/** For doubtful shots. Chosen wider, to see the detail that tells nearly symmetric poses apart. */
export const THOROUGH: Effort = { search: 20, fit: 20 }
/**
 * The width of one shot's image, in fields of view. Chosen: its samples pin down little more than
 * one.
 */
export const SHOT_FIELDS = 1.2
/**
 * A peak that scores this share of the best is fitted too. Chosen, as the coarse scores are rough.
 */
const RIVAL_SHARE = 0.88
/** The most peaks that are fitted for one shot. Chosen to bound the time on a round object. */
const MOST_RIVALS = 5
/** The most Gauss–Newton steps from each peak. Chosen few, as the fit to the average follows. */
const FIT_STEPS = 5
/**
 * One shot is a better model on its own turns than between them, which favours some rotations.
 * Against it, misfits within this factor are a tie. The factor is chosen loosely, as a tie only
 * leads to a second search.
 */
const TIED_AGAINST_SHOT = 1.6

/**
 * Finds a shot's pose with no first guess. A `TurnSearch` scores every turn, a `PoseFitter` refines
 * the best peaks, and of those that fit about equally well the smallest turn wins.
 */
export class PoseFinder {
  private readonly disc: Disc
  private readonly searched: Disc
  private readonly centres: Centre[]
  private readonly single: Average
  private readonly fitter: PoseFitter
  private readonly powers: Float64Array[]
  private readonly variances: Float64Array

  /** The disc is what each centre samples densely. */
  constructor(centres: readonly Centre[], { radius, fieldPx }: Disc, effort: Effort) {
    this.disc = { radius: Math.min(radius, effort.fit / fieldPx), fieldPx }
    this.searched = { radius: Math.min(radius, effort.search / fieldPx), fieldPx }
    this.centres = centres.map((centre) => centreOf(centre, this.disc))
    const [, mostSamples] = extent(this.centres.map(({ rings }) => rings.length))
    this.single = new Average(this.disc, SHOT_FIELDS)
    this.fitter = new PoseFitter(mostSamples)
    this.powers = this.centres.map((centre) => ringPower(centre, this.disc))
    const typical = Float64Array.from(range(ringCount(this.disc)), (ring) =>
      median(this.powers.map((power) => power[ring])),
    )
    const floor = median(typical.slice(typical.length >> 1)) || 1
    this.variances = typical.map((power) => power + floor)
  }

  /** `preferred`, unless two typical shots agree much better with each other than with it. */
  chooseSeed(preferred: number): number {
    const oddities = this.powers.map((own) =>
      own.reduce(
        (total, power, ring) => total + Math.abs(Math.log(1e-9 + power / this.variances[ring])),
        0,
      ),
    )
    const others = range(this.centres.length).filter((shot) => shot !== preferred)
    if (others.length < 2) return preferred
    const [first, second] = others.sort((a, b) => oddities[a] - oddities[b])
    const search = this.searchFor(this.spectraOf(first))
    const likeness = (shot: number): number =>
      peaksOf(search.aroundCircle(this.spectraOf(shot)))[0].score
    return likeness(preferred) < 0.8 * likeness(second) ? first : preferred
  }

  /** Returns what places any shot relative to the seed. */
  againstShot(seed: number): (shot: number) => Placing {
    this.spectraOf(seed)
    const spectra = this.single
      .focus()
      .update([undoPose(this.centres[seed], UNMOVED)], 15)
      .spectra()
    const search = this.searchFor(spectra)
    return (shot) => {
      const starts = startsOf(search.aroundCircle(this.spectraOf(shot)))
      return this.bestFit(shot, spectra, starts, TIED_AGAINST_SHOT, 0.01)
    }
  }

  /** Returns what places a shot again, against an average that does not hold it. */
  againstAverage(spectra: Spectrum[]): (shot: number, present: PlanePose) => Placing {
    const search = this.searchFor(spectra)
    return (shot, present) => {
      const starts = [present, ...startsOf(search.aroundCircle(this.spectraOf(shot)))]
      const tiedByNoise = 1 + 4 / Math.sqrt(this.centres[shot].rings.length)
      return this.bestFit(shot, spectra, starts, tiedByNoise, 2e-5)
    }
  }

  private spectraOf(shot: number): Spectrum[] {
    return this.single
      .reset()
      .update([undoPose(this.centres[shot], UNMOVED)], 2)
      .spectra()
  }

  private searchFor(spectra: Spectrum[]): TurnSearch {
    return new TurnSearch(spectra, this.searched, this.variances)
  }

  /** Of the fits within `factor` of the best misfit, plus `share` of the signal, the least turn wins. */
  private bestFit(
    shot: number,
    spectra: Spectrum[],
    starts: PlanePose[],
    factor: number,
    share: number,
  ): Placing {
    const target = { spectra, variances: spectra.map(() => this.variances) }
    const fits = starts.map((pose) =>
      this.fitter.settle(this.centres[shot], target, pose, FIT_STEPS),
    )
    const best = cheapest(fits, ({ misfit }) => misfit)
    const tied = fits.filter(({ misfit }) => misfit <= factor * best.misfit + share * best.signal)
    const fit = cheapest(tied, ({ pose }) => Math.abs(wrapped(pose.rotationRad)))
    return { fit, isDoubtful: tied.length > 1 || starts.length > MOST_RIVALS / 2 + 1 }
  }
}

/** Where most turns score about the same, the object is nearly round, and no turn is tried too. */
function startsOf(circle: readonly Candidate[]): PlanePose[] {
  const peaks = peaksOf(circle).slice(0, MOST_RIVALS)
  const least = RIVAL_SHARE * peaks[0].score
  const starts = peaks.filter(({ score }) => score >= least)
  if (median(circle.map(({ score }) => score)) >= least) starts.push(circle[0])
  return starts.map(({ pose }) => pose)
}
