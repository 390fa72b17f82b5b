import { pythonPath } from './environment.ts'
import { runTool } from './processes.ts'

const PRELUDE = `import json, sys
import numpy as np
args = json.loads(sys.argv[1])
result = None
`
const EPILOGUE = `
print(json.dumps(result, default=lambda value: value.tolist()))`

/**
 * Runs a script that finds `np` and `args` defined, and returns what it assigns to `result`.
 * The script may be indented as a whole. Guard the test with `lacks('scipy')`.
 */
export async function runPython<Result = unknown>(
  script: string,
  args: unknown = null,
): Promise<Result> {
  const indent = /^ *(?=\S)/m.exec(script)?.[0] ?? ''
  const code = PRELUDE + script.replace(new RegExp(`^${indent}`, 'gm'), '') + EPILOGUE
  const output = await runTool(pythonPath() ?? 'python3', ['-c', code, JSON.stringify(args)])
  return JSON.parse(output.trimEnd().split('\n').at(-1)!)
}
