// AssemblyScript, compiled to WebAssembly SIMD by `npm run build`. Pointers are byte addresses.
// The first page of memory is scratch space for the kernels; `Workspace` hands out the rest.
export { transformLines } from './lines'
export { placeSamples, spread, interpolate } from './gridding'
export { addPower, multiplyRows, gram } from './sums'
