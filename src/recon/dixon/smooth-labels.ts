// Picks a label on a circle for each node of a grid, trading each node's own cost against agreement
// with its neighbours: tree-reweighted message passing (Kolmogorov, 2006).
import { indexOfLargest, modulo, product, range } from '../../numerics/statistics.ts'

interface Labelling {
  shape: readonly number[]
  labels: number
  /** As [node, label]. */
  costs: Float32Array
  /** How much each node's say counts. */
  strengths: Float32Array
  /** The cost of neighbours of strength 1 whose labels are 0, 1, 2… apart. It stays at its last value. */
  disagreement: readonly number[]
  /** For each axis and node, how many labels higher its next neighbour is expected to be. */
  rises: Float32Array[]
}

interface Link {
  to: number
  strength: number
  rise: number
  /** The messages that arrive along this link and that leave along it. */
  arriving: Float32Array
  leaving: Float32Array
}

/**
 * Passes over the grid, each there and back. Chosen few, as one pass carries a message right
 * across.
 */
const SWEEPS = 6

/**
 * Seeks the labels l that minimise Σ cost(node, l) + Σ strength·disagreement(l′ − l − rise), where
 * the second sum is over neighbours. Tree-reweighted message passing (Kolmogorov, 2006) finds a
 * good minimum, though not always the least.
 */
export function smoothLabels(problem: Labelling): Int32Array {
  const { costs, labels, strengths } = problem
  const links = linkNeighbours(problem)
  const nodes = range(strengths.length)
  const belief = new Float32Array(labels),
    offer = new Float32Array(labels)
  const share = 1 / problem.shape.filter((size) => size > 1).length
  for (let sweep = 0; sweep < 2 * SWEEPS; sweep++) {
    for (const node of nodes) {
      belief.set(costs.subarray(node * labels, (node + 1) * labels))
      for (const { arriving } of links[node])
        for (let l = 0; l < labels; l++) belief[l] += arriving[l]
      for (const link of links[node]) {
        if (link.to > node !== (sweep % 2 === 0)) continue
        for (let l = 0; l < labels; l++) offer[l] = share * belief[l] - link.arriving[l]
        sendMessage(offer, link, problem.disagreement)
      }
    }
    nodes.reverse()
  }
  return decide(problem, links)
}

function linkNeighbours({ shape, labels, strengths, rises }: Labelling): Link[][] {
  const links = Array.from(strengths, (): Link[] => [])
  shape.forEach((size, axis) => {
    const stride = product(shape.slice(0, axis))
    for (let node = 0; node < strengths.length; node++) {
      if (Math.floor(node / stride) % size === size - 1) continue
      const strength = Math.min(strengths[node], strengths[node + stride])
      const forth = new Float32Array(labels),
        back = new Float32Array(labels)
      const rise = Math.round((rises[axis][node] + rises[axis][node + stride]) / 2)
      links[node].push({ to: node + stride, strength, rise, arriving: back, leaving: forth })
      links[node + stride].push({ to: node, strength, rise: -rise, arriving: forth, leaving: back })
    }
  })
  return links
}

function sendMessage(
  offer: Float32Array,
  { leaving, strength, rise }: Link,
  disagreement: readonly number[],
): void {
  const labels = offer.length
  let least = Infinity
  for (let l = 0; l < labels; l++) if (offer[l] < least) least = offer[l]
  const ceiling = strength * disagreement[disagreement.length - 1]
  leaving.fill(ceiling)
  for (let l = 0; l < labels; l++) {
    const there = modulo(l + rise, labels)
    for (let apart = 0; apart < disagreement.length; apart++) {
      const cost = offer[l] - least + strength * disagreement[apart]
      if (cost >= ceiling) break
      const up = there + apart < labels ? there + apart : there + apart - labels,
        down = there >= apart ? there - apart : there - apart + labels
      if (cost < leaving[up]) leaving[up] = cost
      if (cost < leaving[down]) leaving[down] = cost
    }
  }
}

/** Grows outwards along the strongest links, so that a tie is broken once, and within tissue. */
function decide(
  { costs, labels, strengths, disagreement }: Labelling,
  links: Link[][],
): Int32Array {
  const chosen = new Int32Array(strengths.length).fill(-1)
  const seed = indexOfLargest(strengths)
  // Buckets by the logarithm of the link's strength stand in for a priority queue.
  const buckets = range(80).map((): number[] => [])
  const bucketOf = (strength: number): number =>
    Math.min(buckets.length - 1, Math.floor(3 * Math.log2(strengths[seed] / strength)) || 0)
  buckets[0].push(seed)
  for (
    let node = buckets[0].shift();
    node !== undefined;
    node = buckets.find((bucket) => bucket.length > 0)?.shift()
  ) {
    if (chosen[node] >= 0) continue
    const gains = costs.slice(node * labels, (node + 1) * labels).map((cost) => -cost)
    for (const { to, strength, rise, arriving } of links[node]) {
      if (chosen[to] < 0) buckets[bucketOf(strength)].push(to)
      for (let l = 0; l < labels; l++) {
        const off = modulo(l + rise - chosen[to], labels)
        const apart = Math.min(off, labels - off, disagreement.length - 1)
        gains[l] -= chosen[to] < 0 ? arriving[l] : strength * disagreement[apart]
      }
    }
    chosen[node] = indexOfLargest(gains)
  }
  return chosen
}
