// The outside programs that the tests use. A name proves nothing: Windows has a `convert` that
// converts disks, and a `bash` that may have no Linux behind it. So each one is tried first.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'

interface Trial {
  /** What the program prints on either stream. It runs in an empty folder. */
  run(...args: string[]): string
  folder: string
}

interface Checker {
  /** What it may be called, where that is not its key. */
  names?: string[]
  works(trial: Trial): boolean
}

const LONGEST_TRIAL_MS = 60_000

/** Asks for a small job, or where any job needs a real input, for the options that the tests use. */
function answers(args: string[], answer: RegExp): Checker {
  return { works: ({ run }) => answer.test(run(...args)) }
}

const PDF = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Count 1/Kids[3 0 R]>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R
/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
4 0 obj <</Length 33>> stream
BT /F 9 Tf 9 9 Td (legible) Tj ET
endstream endobj
trailer <</Root 1 0 R>>`

function readsPdf(args: string[], answer: RegExp): Checker {
  return {
    works({ run, folder }) {
      writeFileSync(join(folder, 'a.pdf'), PDF)
      return answer.test(run(...args))
    },
  }
}

const CHECKERS: Record<string, Checker> = {
  bart: {
    works({ run }) {
      run('ones', '2', '3', '7', 'a')
      return /^7\s*$/.test(run('show', '-d', '1', 'a'))
    },
  },
  bash: answers(['-c', 'a=(6 7); echo $((a[0] * a[1]))'], /^42$/m),
  chromium: {
    // The shell has no tabs or address bar to draw, which saves a fifth of a window test's time.
    names: ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'],
    ...answers(['--version'], /Chrom(e|ium)\D* \d+\./),
  },
  dciodvfy: answers(['-version'], /dicom3tools/),
  dcm2niix: answers(['-h'], /BIDS sidecar/),
  dcm2pnm: answers(['--help'], /--use-window/),
  dcmcjpeg: answers(['--help'], /--encode-lossless-sv1/),
  dcmcjpls: answers(['--help'], /--encode-nearlossless/),
  dcmconv: answers(['--help'], /--write-xfer-implicit/),
  dcmcrle: answers(['--help'], /RLE transfer syntax/),
  dcmdump: answers(['--help'], /--print-all/),
  ffmpeg: answers(['-decoders'], /^ V\S+ h264 /m),
  ffprobe: answers(['-decoders'], /^ V\S+ h264 /m),
  imagemagick: {
    names: ['magick', 'convert'],
    works({ run, folder }) {
      // Only a program that knows itself as ImageMagick is given the names of files.
      if (!run('-version').includes('ImageMagick')) return false
      run('-size', '3x1', 'xc:white', 'a.tif')
      run('a.tif', '-depth', '8', 'gray:a.raw')
      const raw = join(folder, 'a.raw')
      return existsSync(raw) && readFileSync(raw, 'hex') === 'ffffff'
    },
  },
  ismrmrd_generate_cartesian_shepp_logan: answers(['--help'], /--matrix[^]*--coils/),
  ismrmrd_recon_cartesian_2d: answers([], /HDF5_FILENAME/),
  mkfifo: {
    works({ run, folder }) {
      run('pipe')
      return existsSync(join(folder, 'pipe'))
    },
  },
  // npm puts the bundled Node first on the path, so a system's older one is further along.
  node20: { names: ['node'], ...answers(['-p', 'process.versions.node'], /^20\./) },
  pdffonts: readsPdf(['a.pdf'], /Helvetica/),
  pdfimages: readsPdf(['-list', 'a.pdf'], /page +num +type/),
  pdflatex: {
    works({ run, folder }) {
      const text = String.raw`\documentclass{article}\usepackage{booktabs}\begin{document}a\end{document}`
      writeFileSync(join(folder, 'a.tex'), text)
      run('-interaction=batchmode', 'a.tex')
      return existsSync(join(folder, 'a.pdf'))
    },
  },
  pdftotext: readsPdf(['a.pdf', '-'], /legible/),
  pillow: {
    names: ['/usr/bin/python3', 'python3', 'python'],
    ...answers(['-c', "from PIL import features; print(features.check('jpg_2000'))"], /^True\r?$/m),
  },
  slurmd: answers(['-V'], /^slurm\S* \d+\./m),
  scipy: {
    // Debian's packages serve the system's Python, which need not be the first on the path.
    names: ['/usr/bin/python3', 'python3', 'python'],
    ...answers(['-c', 'import h5py, nibabel, scipy; print(6 * 7)'], /^42\r?$/m),
  },
  time: answers(['--version'], /GNU Time/),
}

export const CHECKER_NAMES = Object.keys(CHECKERS)

const found = new Map<string, string | undefined>()

/** The first program on the path that passes the checker's trial. */
export function checkerPath(name: string): string | undefined {
  if (!CHECKER_NAMES.includes(name)) throw new Error(`Add a trial of ${name} to checkers.ts.`)
  const { names = [name], works } = CHECKERS[name]
  const key = `${name} ${process.env.PATH}`
  if (!found.has(key))
    found.set(
      key,
      names.flatMap(everyOnPath).find((path) => passes(path, works)),
    )
  return found.get(key)
}

function everyOnPath(name: string): string[] {
  const file = process.platform === 'win32' ? `${name}.exe` : name
  const folders = name.startsWith('/') ? ['/'] : (process.env.PATH ?? '').split(delimiter)
  return folders.map((folder) => join(folder, file)).filter((path) => existsSync(path))
}

function passes(path: string, works: Checker['works']): boolean {
  const folder = mkdtempSync(join(tmpdir(), 'stillscan-'))
  const run = (...args: string[]) => {
    const options = { cwd: folder, input: '', encoding: 'utf8', timeout: LONGEST_TRIAL_MS } as const
    const { stdout, stderr } = spawnSync(path, args, options)
    return `${stdout ?? ''}${stderr ?? ''}`
  }
  try {
    return works({ run, folder })
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
