// Finds each shot's pose from nothing, well enough for the fit against the average to take over.
import { cheapest } from '../../numerics/search.ts'
import { extent, median, range } from '../../numerics/statistics.ts'
import { Average } from './average.ts'
import { centreOf, ringCount, ringPower, type Centre, type Disc } from './centres.ts'
import { PoseFitter, type Fit, type Target } from './fit-pose.ts'
import { AT_REST, wrapped } from './pose.ts'
import { peaksOf, TurnSearch, type Candidate } from './search.ts'
import type { Spectrum } from './spectrum.ts'

/** In cycles per field of view: the radius of the quick search, and of the thorough one. */
const QUICK_CYCLES = 10
const THOROUGH_CYCLES = 20
/** One shot pins down little more than a field of view. */
const SHOT_FIELDS = 1.2
/** A peak that scores this share of the best is fitted too. */
const RIVAL_SHARE = 0.88
const MOST_RIVALS = 6
const FIT_STEPS = 5

export class PoseFinder {
  private readonly disc: Disc
  private readonly centres: Centre[]
  private readonly single: Average
  private readonly fitter: PoseFitter
  private readonly powers: Float64Array[]
  private readonly variances: Float64Array
  private readonly spectra: Spectrum[][] = []

  /** `disc` is what each centre samples densely. */
  constructor(centres: readonly Centre[], { radius, fieldPx }: Disc) {
    this.disc = { radius: Math.min(radius, THOROUGH_CYCLES / fieldPx), fieldPx }
    this.centres = centres.map((centre) => centreOf(centre, this.disc))
    const [, mostSamples] = extent(this.centres.map(({ rings }) => rings.length))
    this.single = new Average(this.disc, SHOT_FIELDS, mostSamples)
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
    const oddity = (shot: number): number =>
      this.powers[shot].reduce(
        (total, power, ring) => total + Math.abs(Math.log(1e-9 + power / this.variances[ring])),
        0,
      )
    const others = range(this.centres.length).filter((shot) => shot !== preferred)
    if (others.length < 2) return preferred
    const [first, second] = others.sort((a, b) => oddity(a) - oddity(b))
    const search = this.searchFor(this.spectraOf(first), QUICK_CYCLES)
    const likeness = (shot: number): number =>
      peaksOf(search.aroundCircle(this.spectraOf(shot)))[0].score
    return likeness(preferred) < 0.8 * likeness(second) ? first : preferred
  }

  spectraOf(shot: number): Spectrum[] {
    const member = { centre: this.centres[shot], pose: AT_REST, weight: 1 }
    return (this.spectra[shot] ??= this.single.reset().update([member], 5))
  }

  /** Returns what places any shot against the object that `spectra` show. */
  against(spectra: Spectrum[], thorough = false): (shot: number) => Fit {
    const target = { spectra, variances: spectra.map(() => this.variances) }
    let quick: TurnSearch | undefined, full: TurnSearch | undefined
    return (shot) => {
      const own = this.spectraOf(shot)
      let circle = thorough
        ? undefined
        : (quick ??= this.searchFor(spectra, QUICK_CYCLES)).aroundCircle(own)
      if (!circle || isFlat(circle))
        circle = (full ??= this.searchFor(spectra, THOROUGH_CYCLES)).aroundCircle(own)
      return this.bestFit(shot, target, circle)
    }
  }

  private searchFor(spectra: Spectrum[], cycles: number): TurnSearch {
    const { radius, fieldPx } = this.disc
    const disc = { radius: Math.min(radius, cycles / fieldPx), fieldPx }
    return new TurnSearch(spectra, disc, this.variances)
  }

  /** Of fits that only noise tells apart, as with a symmetric object, the least turn wins. */
  private bestFit(shot: number, target: Target, circle: Candidate[]): Fit {
    const centre = this.centres[shot]
    const peaks = peaksOf(circle).slice(0, MOST_RIVALS)
    const fits = [...peaks, ...(isFlat(circle) ? [circle[0]] : [])]
      .filter(({ score }) => score >= RIVAL_SHARE * peaks[0].score)
      .map(({ pose }) => this.fitter.settle(centre, target, pose, FIT_STEPS))
    const left = ({ misfit, gained }: Fit): number => misfit - gained
    const best = cheapest(fits, left)
    const tied = left(best) * (1 + 3 / Math.sqrt(centre.rings.length)) + 1e-3 * best.signal
    return cheapest(fits, (fit) =>
      left(fit) <= tied ? Math.abs(wrapped(fit.pose.rotationRad)) : Infinity,
    )
  }
}

/** True where most turns fit about as well: at this resolution the object is nearly round. */
function isFlat(circle: readonly Candidate[]): boolean {
  const scores = circle.map(({ score }) => score)
  return median(scores) > RIVAL_SHARE * extent(scores)[1]
}
