import { readFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { startCli } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { temporaryFolder } from '../support/temporary.ts'
import { clientOf, type Call } from '../window/client.ts'
import { copyOfRelease, errorAgainst, recipeIn, stored, valuesIn } from './fixtures.ts'
import { CARRIERS, exportNamed, EXPORTS, SAVED_WORK } from './release.ts'

const MOST_NRMSE = 0.02
const cwd = copyOfRelease()
const CASES = [
  ...EXPORTS.map(({ file, scan }) => ({ carrier: file, image: file, scan })),
  ...Object.entries(CARRIERS).map(([carrier, image]) => ({
    carrier,
    image,
    scan: exportNamed(image).scan,
  })),
]
let call: Call

/** A recipe's version may rise as it is read. Every choice in it has to stay. */
const choicesOf = (recipe: object) => ({ ...recipe, version: expect.any(Number) })

beforeAll(async () => {
  const server = startCli(['serve', '--port', '0'], { cwd, env: { STILLSCAN_HOME: cwd } })
  call = clientOf(await server.firstLine())
})

describe('a recipe of 0073c6b remakes its image', () => {
  it.each(CASES)('from $carrier, on the command line', async ({ carrier, image, scan }) => {
    const output = join(temporaryFolder(), `again${extname(image)}`)
    await commandOutput(['recon', scan, '--recipe', carrier, '--no-cache', '-o', output], { cwd })
    expect(errorAgainst(image, valuesIn(output))).toBeLessThan(MOST_NRMSE)
  })

  it.each(CASES)('from $carrier, through the API', async ({ carrier, image, scan }) => {
    const recipe = await call('loadRecipe', { path: join(cwd, carrier) })
    expect(recipe).toMatchObject(choicesOf(recipeIn(image)))
    const made = await call('reconstruct', { path: join(cwd, scan), recipe })
    expect(errorAgainst(image, made.image.values)).toBeLessThan(MOST_NRMSE)
  })
})

it.each(['layout.json', 'rigid.svg'])('the layout in %s draws its figure again', async (layout) => {
  const [figure, saved] = ['again.svg', 'again.json'].map((name) => join(temporaryFolder(), name))
  const flags = ['--layout', layout, '--save-layout', saved, '-o', figure]
  await commandOutput(['figure', 'spiral.npz', '--recipe', 'rigid.nii', ...flags], { cwd })
  expect(JSON.parse(readFileSync(saved, 'utf8'))).toMatchObject(stored('layout.json'))
  const panels = (path: string) => readFileSync(path, 'utf8').match(/<image /g)!.length
  expect(panels(figure)).toBe(panels(join(cwd, 'rigid.svg')))
})

describe('the library of 0073c6b', () => {
  const { entries, layout, works } = stored('library.json')

  it("has its entries, notes and thumbnails, and the window's layout", async () => {
    const listed = (await call('library', {})).map((entry) => ({
      ...entry,
      thumbnail: entry.thumbnail && [...entry.thumbnail].join(),
    }))
    expect(listed).toMatchObject(entries)
    expect(await call('start', {})).toMatchObject({ layout, notes: [] })
  })

  it.each(SAVED_WORK.map(exportNamed))('has the work on $scan', async ({ file, scan: path }) => {
    const { work, notes } = await call('recall', { path })
    const { recipe, reference, ...rest } = works[path]
    expect(notes).toEqual([])
    expect(work).toMatchObject({
      ...rest,
      recipe: choicesOf(recipe),
      reference: typeof reference === 'string' ? reference : choicesOf(reference),
    })
    const { image } = await call('reconstruct', { path, recipe: work!.recipe })
    expect(errorAgainst(file, image.values)).toBeLessThan(MOST_NRMSE)
    const shown = await call('reference', { path, recipe: work!.recipe, source: work!.reference! })
    expect(shown.matrix).toEqual(image.matrix)
  })

  it('finds its scans by their fingerprints after they have moved', async () => {
    // Started elsewhere, the server finds nothing under the library's relative names.
    const moved = copyOfRelease()
    const options = { cwd: temporaryFolder(), env: { STILLSCAN_HOME: moved } }
    const elsewhere = clientOf(await startCli(['serve', '--port', '0'], options).firstLine())
    expect(await elsewhere('findMoved', { path: moved })).toBe(entries.length)
  })
})
