// Writes the library's declarations to the folder given: main/index.ts and the types that it names.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import ts from 'typescript'
import { ROOT } from './project.js'

const entry = join(ROOT, 'main/index.ts')
const outDir = process.argv[2]
const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.base.json'), ts.sys.readFile)
const program = ts.createProgram([entry], {
  ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
  ...{ noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true },
  ...{ rootDir: ROOT, outDir, stripInternal: true },
})

rmSync(outDir, { recursive: true, force: true })
const wanted = new Set([entry])
for (const source of wanted) {
  const file = program.getSourceFile(source)
  if (!file) throw new Error(`${source} is not part of the library.`)
  program.emit(file, (path, text) => {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text.replace(/(["']\.\.?\/[^"']*)\.ts(["'])/g, '$1.js$2'))
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) wanted.add(resolve(dirname(source), fileName))
    }
  })
}
