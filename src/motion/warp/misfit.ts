// ½‖√W·(F·S·T[breath·u]·x − y)‖², and its derivatives by the image, the field, the breaths and the maps.
import { partsInBins, type Part } from '../../model/parts.ts'
import { Warp } from '../../model/warp.ts'
import { applyWeights, dot, scale, type ComplexArray } from '../../numerics/complex.ts'
import { Workspace } from '../../numerics/kernels/workspace.ts'
import { product, range } from '../../numerics/statistics.ts'
import { AT_REST } from '../../scan/motion.ts'
import type { Level } from './level.ts'
import type { Node } from './nodes.ts'

/** Also the shape of their derivatives. */
export interface Unknowns {
  image: ComplexArray
  /** For each axis that moves, u in pixels. */
  shiftsPx: Float32Array[]
  /** Of each row. */
  breaths: Float64Array
}

/**
 * The data term of a warp, ½‖√W·(F·S·T[b·u]·x − y)‖², where T moves the image x by the breath b
 * times the field u (Odille et al., 2008). One pass forwards and one back give its derivatives by
 * x, u and b. The model is evaluated at a few nodes of breath, between which each row is
 * interpolated.
 */
export class Misfit {
  private readonly space = new Workspace()
  private readonly level: Level
  private readonly axes: number[]
  private readonly warp: Warp
  private readonly count: number
  /** `stages` are the addresses of the image after each slide. */
  private readonly nodes: (Node & { sample: Part['sample']; stages: number[] })[]
  private readonly maps: number[]
  private readonly measured: ComplexArray[]
  private readonly spare: Record<'image' | 'seen' | 'pulls' | 'total', number>
  private readonly slopes: number[]
  private residuals: ComplexArray[] = []

  constructor(level: Level, maps: ComplexArray[], nodes: Node[], axes: number[]) {
    const { space } = this
    this.level = level
    this.axes = axes
    this.count = product(level.shape)
    const volume = (): number => space.allocate(8 * this.count)
    this.spare = { image: volume(), seen: volume(), pulls: volume(), total: volume() }
    const parts = partsInBins(
      space,
      level,
      nodes.map(({ rows }) => ({ pose: AT_REST, rows })),
    )
    this.nodes = nodes.map((node, n) => ({
      ...node,
      sample: parts[n].sample,
      stages: [this.spare.image, ...(node.breath === 0 ? [] : axes.map(volume))],
    }))
    this.warp = new Warp(space, level.shape, axes)
    this.maps = maps.map((map) => space.store(map))
    this.slopes = axes.map(() => space.allocate(4 * this.count))
    const roots = level.weights.map(Math.sqrt)
    this.measured = level.coils.map((coil) => applyWeights(coil.slice(), roots))
  }

  /** `breathCurvatures` are Σ|∂y/∂breath|² of each row. */
  at(
    unknowns: Unknowns,
    byBreaths: boolean,
  ): { cost: number; slopes: Unknowns; breathCurvatures: Float64Array } {
    const { space, count, spare, level } = this
    const changes = this.predict(unknowns, byBreaths)
    const [breaths, breathCurvatures] = [this.residuals, changes].map((others) =>
      unknowns.breaths.map((_, row) => {
        const [from, to] = [2 * level.starts[row], 2 * level.starts[row + 1]]
        return changes.reduce(
          (total, own, c) => total + dot(own.subarray(from, to), others[c].subarray(from, to)),
          0,
        )
      }),
    )
    this.volumeAt(spare.total).fill(0)
    for (const address of this.slopes) space.floats(address, count).fill(0)
    for (const node of this.nodes) {
      this.volumeAt(spare.pulls).fill(0)
      this.forEachCoil(node, unknowns.breaths, (back, c) =>
        space.kernels.addConjugatePixels(back, this.maps[c], spare.pulls, count),
      )
      if (node.breath !== 0) this.warp.pullBack(node.breath, node.stages, spare.pulls, this.slopes)
      space.kernels.addRotatedPixels(spare.pulls, 1, 0, spare.total, count)
    }
    const shiftsPx = this.slopes.map((address) => space.floats(address, count))
    return {
      cost: this.residuals.reduce((total, own) => total + dot(own, own), 0) / 2,
      slopes: { image: this.volumeAt(spare.total), shiftsPx, breaths },
      breathCurvatures,
    }
  }

  /** Under other weights of the samples. */
  mapSlopes(unknowns: Unknowns, weights: Float32Array): ComplexArray[] {
    const totals = this.maps.map((_, c) => this.space.buffer(`map slope ${c}`, 8 * this.count))
    this.predict(unknowns, false)
    const ratios = this.level.weights.map((own, i) => own && weights[i] / own)
    for (const residual of this.residuals) applyWeights(residual, ratios)
    for (const total of totals) this.volumeAt(total).fill(0)
    for (const node of this.nodes)
      this.forEachCoil(node, unknowns.breaths, (back, c) =>
        this.space.kernels.addConjugatePixels(
          back,
          node.stages[node.stages.length - 1],
          totals[c],
          this.count,
        ),
      )
    return totals.map((total) => this.volumeAt(total).slice())
  }

  /** Sets the residuals, and returns the samples' derivatives by their breath if those are wanted. */
  private predict({ image, shiftsPx, breaths }: Unknowns, byBreaths: boolean): ComplexArray[] {
    const {
      space,
      spare,
      count,
      level: { starts },
    } = this
    this.volumeAt(spare.image).set(image)
    this.axes.forEach((axis, n) => this.warp.setShifts(axis, shiftsPx[n]))
    this.residuals = this.measured.map((samples) => scale(samples.slice(), -1))
    const changes = byBreaths ? this.measured.map(({ length }) => new Float32Array(length)) : []
    for (const { breath, rows, stages, sample, shareOf } of this.nodes) {
      if (breath !== 0) this.warp.slideThrough(breath, stages)
      this.maps.forEach((map, c) => {
        space.kernels.multiplyPixels(stages[stages.length - 1], map, spare.seen, count)
        const [samples, residual, change] = [
          sample.forward(this.volumeAt(spare.seen)),
          this.residuals[c],
          changes[c],
        ]
        let at = 0
        for (const row of rows) {
          const [share, slope] = shareOf(row, breaths[row])
          const from = 2 * starts[row],
            to = 2 * starts[row + 1]
          if (byBreaths) for (let i = from; i < to; i++) change[i] += slope * samples[at + i - from]
          for (let i = from; i < to; i++) residual[i] += share * samples[at++]
        }
      })
    }
    return changes
  }

  /** Gives the address of the node's share of each coil's residual, as an image. */
  private forEachCoil(
    { rows, sample, shareOf }: (typeof this.nodes)[number],
    breaths: Float64Array,
    visit: (back: number, coil: number) => void,
  ): void {
    const { starts } = this.level
    const samples = new Float32Array(2 * sample.outputs)
    for (const c of range(this.maps.length)) {
      const residual = this.residuals[c]
      let at = 0
      for (const row of rows) {
        const [share] = shareOf(row, breaths[row])
        for (let i = 2 * starts[row], to = 2 * starts[row + 1]; i < to; i++)
          samples[at++] = share * residual[i]
      }
      visit(this.space.addressOf(sample.adjoint(samples), this.spare.seen), c)
    }
  }

  private volumeAt(address: number): ComplexArray {
    return this.space.floats(address, 2 * this.count)
  }
}
