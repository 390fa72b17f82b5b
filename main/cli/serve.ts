import { InvalidArgumentError, type Command } from 'commander'
import { existsSync } from 'node:fs'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import { InputError } from '../../src/scan/input-error.ts'
import { startServer, type Server } from '../api/server.ts'
import { addRecipeFlags, recipeFromFlags, type RecipeFlags } from './recipe-flags.ts'

export function define(command: Command): void {
  command
    .argument('[FILE...]', 'Scans to open, or a folder of them.')
    .option('--port <N>', 'The port on 127.0.0.1; 0 picks a free one.', parsePort, 0)
  addRecipeFlags(command).action(async (files: string[], flags: RecipeFlags & { port: number }) => {
    await serve(files, flags, flags.port)
  })
}

/** Prints the address, and keeps serving until the process is asked to stop. */
export async function serve(files: string[], flags: RecipeFlags, port: number): Promise<Server> {
  checkFiles(files)
  const given = await recipeFromFlags(flags, files.length === 1 ? files[0] : undefined)
  const recipe = JSON.stringify(given) === JSON.stringify(parseRecipe()) ? undefined : given
  const server = await startServer(
    { files, recipe, cache: flags.cache, threads: flags.threads },
    port,
  )
  let closing: Promise<void> | undefined
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => (closing ??= server.close().then(() => process.exit())))
  console.log(server.url)
  console.error('Open this address in a browser. Ctrl+C stops Stillscan.')
  return server
}

export function checkFiles(files: string[]): void {
  const missing = files.find((file) => !existsSync(file))
  if (missing !== undefined)
    throw new InputError(`${missing} does not exist.`, 'Check the name and the folder.')
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text)
  throw new InvalidArgumentError('Expected a whole number from 0 to 65535.')
}
