import { join } from 'node:path'
import { expect, it } from 'vitest'
import { startFolder } from '../../main/api/browse.ts'
import { homeFolder } from '../../main/home.ts'

it("the file dialog starts beside the user's scan, but not beside a simulated one", () => {
  expect(startFolder(join(`${homeFolder()}-mine`, 'scan.h5'))).toBe(`${homeFolder()}-mine`)
  expect(startFolder(join(homeFolder(), 'simulated', 'head.h5'))).toBe('.')
})
