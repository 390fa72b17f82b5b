// AssemblyScript, compiled to WebAssembly SIMD by `npm run build`. Pointers are byte addresses.
// The first eight pages of memory are scratch space for the kernels; `Workspace` hands out the rest.
export { transformLines, shiftLines } from './lines'
export { filterPlane } from './filter'
export { placeSamples, spread, interpolate } from './gridding'
export {
  multiplyRows,
  multiplyPixels,
  conjugatePixels,
  addMultipliedPixels,
  addConjugatePixels,
  rotatePixels,
  addRotatedPixels,
  addPowers,
  largestPower,
  gramRow,
} from './sums'
export { measureCells } from './voronoi'
export { addDivergence, ascendDuals } from './variation'
export { slideLines, spreadLines, addRealProducts } from './slides'
export { mixLines } from './few-steps'
export { reflectMatrix, reflectVector, undoTurns } from './reflections'
export { squareSteps, weighSteps } from './edges'
