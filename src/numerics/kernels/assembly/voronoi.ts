// Voronoi cells in 3D: a cube, cut by the bisector of every point that a k-d tree cannot rule out.
import {
  boxMayCut,
  coordinate,
  cutCell,
  finishCell,
  overflowed,
  planeMayCut,
  resetCell,
  vertexCount,
} from './cell'

let points: usize = 0
let boxes: usize = 0
let leaves: usize = 0
let total: u64 = 0
let px: f64 = 0,
  py: f64 = 0,
  pz: f64 = 0
/** A plane that cuts less than this share of its distance off the cell is passed over. */
let graze: f64 = 0
/** Where the scratch space holds the cell's own point, as a float32 vector. */
const OWN: usize = 16

/** Node 1 is the root, node n has children 2n and 2n + 1, and the leaves share the points evenly. */
function firstOfLeaf(leaf: usize): usize {
  return <usize>((<u64>leaf * total) / <u64>leaves)
}

function squareDistance(point: usize): f64 {
  const x = load<f64>(point) - px,
    y = load<f64>(point, 8) - py,
    z = load<f64>(point, 16) - pz
  return x * x + y * y + z * z
}

function cutByPoint(point: usize): void {
  const x = load<f64>(point) - px,
    y = load<f64>(point, 8) - py,
    z = load<f64>(point, 16) - pz
  const offset = (x * x + y * y + z * z) / 2
  if (offset > 0 && !overflowed && planeMayCut(x, y, z, offset * (1 + graze)))
    cutCell(x, y, z, offset)
}

/** The nearest point goes first: along a readout it leaves little for the others to cut. */
function cutByLeaf(leaf: usize): void {
  const first = points + 24 * firstOfLeaf(leaf),
    end = points + 24 * firstOfLeaf(leaf + 1)
  let nearest = first,
    least = Infinity
  for (let at = first; at < end; at += 24) {
    const square = squareDistance(at)
    nearest = select<usize>(at, nearest, square < least)
    least = min(least, square)
  }
  for (let at = nearest; at < end; at += 24) cutByPoint(at)
  for (let at = nearest; at > first; at -= 24) cutByPoint(at - 24)
}

function boxDistance(node: usize): f32 {
  const own = v128.load(OWN)
  const gap = f32x4.sub(
    own,
    f32x4.pmin(f32x4.pmax(own, v128.load(boxes + (node << 5))), v128.load(boxes + (node << 5), 16)),
  )
  const square = f32x4.mul(gap, gap)
  return (
    f32x4.extract_lane(square, 0) + f32x4.extract_lane(square, 1) + f32x4.extract_lane(square, 2)
  )
}

function cutByNode(node: usize): void {
  if (overflowed || !boxMayCut(boxes + (node << 5), OWN)) return
  if (node >= leaves) {
    cutByLeaf(node - leaves)
    return
  }
  const left = node << 1
  const nearer = left + <usize>(boxDistance(left + 1) < boxDistance(left))
  cutByNode(nearer)
  cutByNode(nearer ^ 1)
}

function cutByTree(leaf: usize): void {
  cutByLeaf(leaf)
  for (let node = leaves + leaf; node > 1; node >>= 1) cutByNode(node ^ 1)
}

/** The half-width of the smallest cube around the point that holds its cell. */
function cellExtent(): f64 {
  let extent: f64 = 0
  for (let v: usize = 0; v < vertexCount; v++)
    for (let axis: usize = 0; axis < 3; axis++) extent = max(extent, abs(coordinate(v, axis)))
  return extent
}

/** Starting from a cube near the cell's size spares most cuts. One that proves too tight is redone. */
function buildCell(leaf: usize, guess: f64, bound: f64): void {
  graze = 0
  if (guess < bound / 4) {
    resetCell(0, 0, 0, guess)
    cutByTree(leaf)
    if (!overflowed && cellExtent() < 0.999 * guess) return
    finishCell()
  }
  while (true) {
    resetCell(-px, -py, -pz, bound)
    cutByTree(leaf)
    if (!overflowed) return
    // The centre of a radial scan has a face for every spoke, which can be more than fit.
    finishCell()
    graze = max(2 * graze, 1e-4)
  }
}

/** How far from k = 0 a further point would have to lie to leave the cell as it is. */
function cellReach(): f64 {
  let reach: f64 = 0
  for (let v: usize = 0; v < vertexCount; v++) {
    const x = coordinate(v, 0),
      y = coordinate(v, 1),
      z = coordinate(v, 2)
    const far = (x + px) * (x + px) + (y + py) * (y + py) + (z + pz) * (z + pz)
    reach = max(reach, Math.sqrt(far) + Math.sqrt(x * x + y * y + z * z))
  }
  return reach
}

/**
 * The Voronoi cell of a point p is the region nearer to p than to any other point. Each cell is cut
 * out on its own, as in Rycroft (2009). Writes the volume and the reach of the cells of the
 * `wanted` points, which are indices into the tree's order. A cell that reaches past `trusted` is
 * also cut by the `fence`, a list of planes (x, y, z, offset).
 */
export function measureCells(
  treePoints: usize,
  pointCount: usize,
  treeBoxes: usize,
  leafCount: usize,
  bound: f64,
  trusted: f64,
  fence: usize,
  planes: usize,
  wanted: usize,
  count: usize,
  results: usize,
): void {
  points = treePoints
  boxes = treeBoxes
  leaves = leafCount
  total = <u64>pointCount
  let extent = bound
  for (let n: usize = 0; n < count; n++, results += 16) {
    const index = <usize>load<u32>(wanted + (n << 2))
    px = load<f64>(points + 24 * index)
    py = load<f64>(points + 24 * index, 8)
    pz = load<f64>(points + 24 * index, 16)
    v128.store(OWN, f32x4(<f32>px, <f32>py, <f32>pz, 0))
    buildCell(<usize>(((<u64>index + 1) * <u64>leaves - 1) / total), 1.6 * extent, bound)
    extent = max(cellExtent(), 0.9 * min(extent, bound / 8))
    const reach = cellReach()
    for (let at = fence; reach > trusted && at < fence + (planes << 5); at += 32) {
      const x = load<f64>(at),
        y = load<f64>(at, 8),
        z = load<f64>(at, 16)
      cutCell(x, y, z, load<f64>(at, 24) - x * px - y * py - z * pz)
    }
    store<f64>(results, finishCell())
    store<f64>(results, reach, 8)
  }
}
