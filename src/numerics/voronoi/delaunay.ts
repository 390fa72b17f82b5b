// A Delaunay triangulation that takes points one at a time. The sweep of d3-delaunay needs more
// flips for each point the denser a ring of samples is, and so is quadratic in a scan's spokes.
import { isInCircle, isRightOf } from './predicates.ts'

/** Edge e of triangle ⌊e/3⌋ runs counter-clockwise, from corner e to the next. */
export function nextEdge(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1
}

/**
 * Each new point splits the triangle that it lies in, and edges are then flipped until no circle
 * through a triangle's corners holds a point (Lawson, 1977). The tests are exact (Shewchuk, 1997),
 * since samples often lie on one line or one circle.
 */
export class Delaunay {
  private readonly points: Float64Array
  private readonly corners: Uint32Array
  /** For each edge, the same edge in the neighbouring triangle, or −1. */
  private readonly twins: Int32Array
  private readonly doubtful: number[] = []
  private edges = 0

  /** `points` are x and y in turn. The last `sides` form a convex polygon around all others, counter-clockwise. */
  constructor(points: Float64Array, sides: number) {
    this.points = points
    this.corners = new Uint32Array(3 * points.length)
    this.twins = new Int32Array(3 * points.length).fill(-1)
    const first = points.length / 2 - sides
    for (let n = 1; n < sides - 1; n++) {
      this.add(first, first + n, first + n + 1)
      if (n > 1) this.join(3 * n - 3, 3 * n - 4)
    }
  }

  mesh(): { corners: Uint32Array; twins: Int32Array } {
    return { corners: this.corners.subarray(0, this.edges), twins: this.twins }
  }

  /** A point that coincides with an earlier one is left out. */
  insert(point: number): void {
    const { corners, twins, doubtful } = this
    const t = this.triangleAround(point)
    const a = corners[t],
      b = corners[t + 1],
      c = corners[t + 2]
    if (this.coincide(point, a) || this.coincide(point, b) || this.coincide(point, c)) return
    const u = this.add(b, c, point),
      v = this.add(c, a, point)
    corners[t + 2] = point
    this.join(u, twins[t + 1])
    this.join(v, twins[t + 2])
    this.join(t + 1, u + 2)
    this.join(u + 1, v + 2)
    this.join(v + 1, t + 2)
    doubtful.push(t, u, v)
    for (let edge = doubtful.pop(); edge !== undefined; edge = doubtful.pop()) this.mend(edge)
  }

  /** Walks from the newest triangle towards the point, and returns a triangle's first edge. */
  private triangleAround(point: number): number {
    const { points, corners, twins } = this
    let edge = this.edges - 3
    for (let untried = 3; untried > 0;) {
      const a = 2 * corners[edge],
        b = 2 * corners[nextEdge(edge)]
      const isBeyond = isRightOf(points, a, b, 2 * point)
      if (isBeyond && twins[edge] < 0) throw new RangeError('A point lies outside the polygon.')
      untried = isBeyond ? 2 : untried - 1
      edge = nextEdge(isBeyond ? twins[edge] : edge)
    }
    return edge - (edge % 3)
  }

  /** Flips the first edge of (a, b, p), if the new point p lies in the circle of the triangle beyond. */
  private mend(t: number): void {
    const { points, corners, twins } = this
    const twin = twins[t]
    if (twin < 0) return
    const after = nextEdge(twin),
      before = nextEdge(after)
    const a = 2 * corners[t],
      b = 2 * corners[t + 1],
      p = 2 * corners[t + 2],
      q = 2 * corners[before]
    if (!isInCircle(points, b, a, q, p)) return
    // The two become (a, q, p) and (q, b, p).
    const u = twin - (twin % 3)
    const aq = twins[after],
      qb = twins[before],
      bp = twins[t + 1]
    corners[t + 1] = corners[u] = q >> 1
    corners[u + 1] = b >> 1
    corners[u + 2] = p >> 1
    this.join(t, aq)
    this.join(u, qb)
    this.join(u + 1, bp)
    this.join(t + 1, u + 2)
    this.doubtful.push(t, u)
  }

  private add(a: number, b: number, c: number): number {
    this.corners[this.edges++] = a
    this.corners[this.edges++] = b
    this.corners[this.edges++] = c
    return this.edges - 3
  }

  private join(edge: number, twin: number): void {
    this.twins[edge] = twin
    if (twin >= 0) this.twins[twin] = edge
  }

  private coincide(a: number, b: number): boolean {
    const { points } = this
    return points[2 * a] === points[2 * b] && points[2 * a + 1] === points[2 * b + 1]
  }
}
