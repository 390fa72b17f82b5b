import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, it } from 'vitest'
import { readImage } from '../../src/formats/images/read-image.ts'
import { readTrace } from '../../src/formats/traces/read-trace.ts'
import { cliOutput } from '../support/cli.ts'
import { commandOutput } from '../support/command.ts'
import { readEverySample, survives } from './mutations.ts'
import { saved } from './philips-files.ts'
import { PAR_REC, SCANS, TRACES } from './specimens.ts'

const list = saved(SCANS['.list'])
const out = (name: string) => join(dirname(list), name)
await commandOutput([
  'recon',
  list,
  ...['a.nii', 'a.png', 'a.tif', 'dicom/'].flatMap((name) => ['-o', out(name)]),
])
await cliOutput(['convert', list, '-o', out('a.h5')])
const written = (name: string) => ({ [name.replace('/', '-')]: readFileSync(out(name)) })

describe('a cut or mutated file ends in a result or a clear error', () => {
  it.each(Object.entries({ ...SCANS, ISMRMRD: written('a.h5') }))('%s', (_, contents) =>
    survives(contents, readEverySample),
  )
  it.each(Object.entries(TRACES))('a trace in %s', (_, contents) =>
    survives(contents, (path, files) => readTrace(path, files)),
  )
  it.each(
    Object.entries({
      'PAR/REC': PAR_REC,
      NIfTI: written('a.nii'),
      PNG: written('a.png'),
      TIFF: written('a.tif'),
      DICOM: written(`dicom/${readdirSync(out('dicom'))[0]}`),
    }),
  )('%s', (_, contents) => survives(contents, readImage))
})
