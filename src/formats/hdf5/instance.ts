// The one instance of h5wasm, made anew after any failure in it. An error leaves the C code by a
// JavaScript exception, which gives back no stack, memory or handle, and a trap may spoil anything.
import { ready } from 'h5wasm'
// @ts-expect-error The package does not export its factory, and has the types in another folder.
import untypedFactory from '../../../node_modules/h5wasm/dist/esm/hdf5_util.js'

export type Module = Awaited<typeof ready>

/** Builds an instance in the object that it is given. */
const factory: (target: Module & { noInitialRun: boolean }) => Promise<Module> = untypedFactory

let state: 'fresh' | 'used' | 'spoiled' = 'fresh'
let renewal: Promise<void> | undefined
const loaded = ready.then(watch)

/**
 * `use` must not wait, and may run twice: a damaged file can do harm without failing, so only a
 * failure of a fresh instance is blamed on the file at hand.
 */
export async function withInstance<Result>(use: (module: Module) => Result): Promise<Result> {
  const module = await loaded
  while (isSpoiled()) await (renewal ??= renew(module).finally(() => (renewal = undefined)))
  const wasFresh = state === 'fresh'
  state = 'used'
  try {
    return use(module)
  } catch (error) {
    if (wasFresh || !isSpoiled()) throw error
    return withInstance(use)
  }
}

export function isSpoiled(): boolean {
  return state === 'spoiled'
}

/** For a failure that shows outside the library, such as an address beyond its memory. */
export function markSpoiled(): void {
  state = 'spoiled'
}

/** Notices every failed call, also one whose error a reader catches to go on with what it has. */
function watch(module: Module): Module {
  const apply = (call: () => unknown, self: unknown, given: unknown[]): unknown => {
    try {
      return Reflect.apply(call, self, given)
    } catch (error) {
      markSpoiled()
      throw error
    }
  }
  for (const [key, value] of Object.entries(module))
    if (typeof value === 'function') Reflect.set(module, key, new Proxy(value, { apply }))
  module.activate_throwing_error_handler()
  return module
}

/**
 * h5wasm's classes are tied to one module object, so that object is emptied and filled again. The
 * package also holds on to the first `FS`, which would keep the old memory alive.
 */
async function renew(module: Module): Promise<void> {
  for (const holder of [module.FS, module])
    for (const key in holder) Reflect.deleteProperty(holder, key)
  watch(await factory(Object.assign(module, { noInitialRun: true })))
  state = 'fresh'
}
