// `npm run pictures -- [NAME…]` remakes the pictures in docs/images from simulated scans.
// Those of the window are made together, under the name `window`, and need Chromium.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { cliOutput } from '../../test/support/cli.ts'
import { ROOT } from '../../test/support/environment.ts'
import { removeTemporaryFolders, temporaryFolder } from '../../test/support/temporary.ts'
import { FIGURES, type Figure } from './figures.ts'
import { shrink } from './shrink.ts'
import { windowPictures } from './window.ts'

/** A thesis's 150 mm then take 886 pixels, about the width of a page on GitHub. */
const DPI = 150

function save(name: string, png: Uint8Array): void {
  const small = shrink(png)
  writeFileSync(join(ROOT, 'docs/images', `${name}.png`), small)
  console.log(`${name}.png: ${Math.round(small.length / 1000)} kB`)
}

async function draw({ simulate, call, layout }: Figure): Promise<Uint8Array> {
  const cwd = temporaryFolder()
  const run = (line: string): Promise<string> =>
    cliOutput(line.split(' '), { cwd, env: { STILLSCAN_HOME: cwd } })
  writeFileSync(join(cwd, 'layout.json'), JSON.stringify({ dpi: DPI, ...layout }))
  await run(`simulate ${simulate} -o scan`)
  await run(`figure ${call} --layout layout.json -o figure.png`)
  return readFileSync(join(cwd, 'figure.png'))
}

const all = [...Object.keys(FIGURES), 'window']
const names = process.argv.length > 2 ? process.argv.slice(2) : all
const unknown = names.find((name) => !all.includes(name))
if (unknown) throw new Error(`There is no picture ${unknown}. Choose from: ${all.join(', ')}.`)
try {
  for (const name of names) {
    if (name === 'window') await windowPictures(save)
    else save(name, await draw(FIGURES[name]))
  }
} finally {
  removeTemporaryFolders()
}
