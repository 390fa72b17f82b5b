import { mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT } from '../support/environment.ts'
import { runTool } from '../support/processes.ts'
import { temporaryFolder } from '../support/temporary.ts'

/** Each installs Stillscan into the project in `folder`. */
export type Install = (folder: string) => Promise<unknown>

/** As in a user's shell: without what npm adds for a script, such as the checkout's own Node. */
export const USER_ENVIRONMENT: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_/.test(name))
      .map((name) => [name, undefined]),
  ),
  PATH: process.env
    .PATH!.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
}

function npm(cwd: string, ...args: string[]) {
  return runTool('npm', [...args, '--no-audit', '--no-fund'], { cwd, env: USER_ENVIRONMENT })
}

async function archive() {
  const folder = temporaryFolder()
  const output = await npm(ROOT, 'pack', '--pack-destination', folder)
  return join(folder, output.trim().split('\n').at(-1)!)
}

export function newProject() {
  const folder = temporaryFolder()
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}')
  return folder
}

/** Needs no registry: the dependencies that the archive declares, and no others, are linked in. */
export const unpackArchive: Install = async (folder) => {
  const modules = join(folder, 'node_modules')
  mkdirSync(join(modules, '.bin'), { recursive: true })
  await runTool('tar', ['-xzf', await archive()], { cwd: modules })
  renameSync(join(modules, 'package'), join(modules, 'stillscan'))
  const manifest = JSON.parse(readFileSync(join(modules, 'stillscan/package.json'), 'utf8'))
  symlinkSync(join(modules, 'stillscan', manifest.bin.stillscan), join(modules, '.bin/stillscan'))
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })) {
    mkdirSync(dirname(join(modules, name)), { recursive: true })
    symlinkSync(join(ROOT, 'node_modules', name), join(modules, name))
  }
}

export const installArchive: Install = async (folder) => npm(folder, 'install', await archive())

/** Installs what is committed. */
export const installFromGit: Install = (folder) =>
  npm(folder, 'install', `git+${pathToFileURL(ROOT)}`)
