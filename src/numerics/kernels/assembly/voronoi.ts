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
/** The same point as a float32 vector, in the scratch space. */
const OWN: usize = 16

/** Node 1 is the root, node n has children 2n and 2n + 1, and the leaves share the points evenly. */
function firstOfLeaf(leaf: usize): usize {
  return <usize>((<u64>leaf * total) / <u64>leaves)
}

function cutByLeaf(leaf: usize): void {
  for (
    let at = points + 24 * firstOfLeaf(leaf), end = points + 24 * firstOfLeaf(leaf + 1);
    at < end;
    at += 24
  ) {
    const x = load<f64>(at) - px,
      y = load<f64>(at, 8) - py,
      z = load<f64>(at, 16) - pz
    const offset = (x * x + y * y + z * z) / 2
    if (offset > 0 && planeMayCut(x, y, z, offset)) cutCell(x, y, z, offset)
  }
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
  if (!boxMayCut(boxes + (node << 5), OWN)) return
  if (node >= leaves) {
    cutByLeaf(node - leaves)
    return
  }
  const left = node << 1
  const nearer = left + <usize>(boxDistance(left + 1) < boxDistance(left))
  cutByNode(nearer)
  cutByNode(nearer ^ 1)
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
 * Writes the volume and the reach of the cells of the `wanted` points, which are indices into the
 * tree's order. A cell that reaches past `trusted` is also cut by the `fence`, a list of planes
 * (x, y, z, offset). A cell with too many vertices gets the volume −1.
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
  for (let n: usize = 0; n < count; n++, results += 16) {
    const index = <usize>load<u32>(wanted + (n << 2))
    px = load<f64>(points + 24 * index)
    py = load<f64>(points + 24 * index, 8)
    pz = load<f64>(points + 24 * index, 16)
    v128.store(OWN, f32x4(<f32>px, <f32>py, <f32>pz, 0))
    resetCell(-px, -py, -pz, bound)
    const leaf = <usize>(((<u64>index + 1) * <u64>leaves - 1) / total)
    cutByLeaf(leaf)
    for (let node = leaves + leaf; node > 1; node >>= 1) cutByNode(node ^ 1)
    const reach = cellReach()
    for (let at = fence; reach > trusted && at < fence + (planes << 5); at += 32) {
      const x = load<f64>(at),
        y = load<f64>(at, 8),
        z = load<f64>(at, 16)
      cutCell(x, y, z, load<f64>(at, 24) - x * px - y * py - z * pz)
    }
    const volume = finishCell()
    store<f64>(results, overflowed ? -1 : volume)
    store<f64>(results, reach, 8)
  }
}
