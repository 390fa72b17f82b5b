// The licence notices for all that a build holds or an installer carries.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './project.js'

/** @typedef {{ version: string, license?: string, dependencies?: Record<string, string> }} Locked */

/**
 * Compiled into a package, under terms that the package's own licence file does not give.
 * @type {Record<string, string | undefined>}
 */
const EMBEDDED = {
  'h264-mp4-encoder':
    'Holds libmp4v2, under the Mozilla Public License 1.1 (https://www.mozilla.org/MPL/1.1/), and minih264, which is in the public domain. Their source is at https://github.com/TrevorSundberg/h264-mp4-encoder.',
  '@resvg/resvg-wasm':
    'Holds resvg. It is under the Mozilla Public License 2.0 (https://www.mozilla.org/MPL/2.0/), and its source is at https://github.com/yisibl/resvg-js.',
  '@cornerstonejs/codec-charls':
    'Holds CharLS, under the BSD 3-Clause licence: https://github.com/team-charls/charls.',
  '@cornerstonejs/codec-openjpeg':
    'Holds OpenJPEG, under the BSD 2-Clause licence: https://github.com/uclouvain/openjpeg.',
  'better-sqlite3': 'Holds SQLite, which is in the public domain.',
}

/**
 * The folders of the packages and of all that they depend on, which a package may have bundled
 * before it was published.
 * @param {string[]} names
 * @param {Record<string, Locked>} locked
 * @returns {string[]}
 */
function withDependencies(names, locked) {
  const paths = new Set(names.map((name) => `node_modules/${name}`))
  for (const path of paths) {
    for (const name of Object.keys(locked[path].dependencies ?? {})) {
      const owners = path.split('/node_modules/')
      const places = owners.map((_, n) => `${owners.slice(0, n + 1).join('/node_modules/')}/`)
      const nearest = ['', ...places]
        .map((place) => `${place}node_modules/${name}`)
        .findLast((candidate) => candidate in locked)
      if (nearest) paths.add(nearest)
    }
  }
  return [...paths].sort()
}

/**
 * @param {string[]} bundled The names of the packages that the bundler took code from.
 * @returns {string}
 */
export function noticesFor(bundled) {
  /** @type {Record<string, Locked>} */
  const locked = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).packages
  // Electron's program comes with its own notices.
  const carried = Object.keys(locked[''].dependencies ?? {}).filter((name) => name !== 'electron')
  const sections = withDependencies([...bundled, ...carried], locked).flatMap((path) => {
    const name = path.replace(/.*node_modules\//, '')
    const { version, license = 'see its text' } = locked[path]
    const texts = readdirSync(join(ROOT, path), { withFileTypes: true })
      .filter((file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name))
      .map((file) => readFileSync(join(ROOT, path, file.name), 'utf8').trim())
    return [`## ${name} ${version} (${license})`, EMBEDDED[name] ?? [], texts].flat()
  })
  return `${['# The libraries in Stillscan', ...sections].join('\n\n')}\n`
}

/**
 * Replaces the bundler's lists with one file.
 * @param {string} out
 * @returns {void}
 */
export function writeNotices(out) {
  const lists = ['main', 'renderer'].map((part) => join(out, part, 'bundled.json'))
  /** @type {{ name: string }[]} */
  const bundled = lists.flatMap((list) => JSON.parse(readFileSync(list, 'utf8')))
  writeFileSync(join(out, 'THIRD-PARTY-LICENSES.md'), noticesFor(bundled.map(({ name }) => name)))
  for (const list of lists) rmSync(list)
}
