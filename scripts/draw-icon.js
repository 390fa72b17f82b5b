// Renders resources/icons/icon.png, from which electron-builder makes each system's icons.
import { initWasm, Resvg } from '@resvg/resvg-wasm'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './project.js'

await initWasm(readFileSync(join(ROOT, 'node_modules/@resvg/resvg-wasm/index_bg.wasm')))
const drawing = new Resvg(readFileSync(join(ROOT, 'resources/icons/icon.svg')))
writeFileSync(join(ROOT, 'resources/icons/icon.png'), drawing.render().asPng())
