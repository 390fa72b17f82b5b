// Compiles the AssemblyScript kernels and embeds them in a module, so that `src` loads no file.
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const folder = fileURLToPath(new URL('../src/numerics/kernels/', import.meta.url))

// The butterflies are built from small functions, which must be inlined to stay in registers.
binaryen.setAlwaysInlineMaxSize(200)

const { error } = await asc.main(
  [
    'assembly/index.ts',
    '--baseDir',
    folder,
    '--outFile',
    'kernels.wasm',
    '--optimizeLevel',
    '3',
    '--shrinkLevel',
    '0',
    '--noAssert',
    // Keeps the functions' names, for profiles.
    '--debug',
    '--runtime',
    'stub',
    '--enable',
    'simd',
    '--initialMemory',
    '1',
  ],
  {
    stderr: process.stderr,
    writeFile(name, contents) {
      if (!name.endsWith('.wasm')) return
      const base64 = Buffer.from(contents).toString('base64')
      writeFileSync(
        `${folder}binary.generated.ts`,
        `// Written by scripts/build-kernels.js.\nexport const KERNELS_BASE64: string = '${base64}'\n`,
      )
    },
  },
)
if (error) throw error
