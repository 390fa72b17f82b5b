// 2dseq: the scanner's own image, as a reference.
import { product, range } from '../../numerics/statistics.ts'
import { readBytes, viewOf, type Files } from '../../scan/files.ts'
import { add3, scale3 } from '../../scan/geometry.ts'
import { InputError } from '../../scan/input-error.ts'
import { checkBytes, checkMatrix } from '../../scan/limits.ts'
import { warning } from '../../scan/notes.ts'
import { unequalSizes } from '../cut-short.ts'
import { damaged } from '../damaged.ts'
import { stackPictures, type Picture, type ReferenceImage } from '../images/reference-image.ts'
import { framePose } from './frames.ts'
import { readParameters, type Parameters } from './parameters.ts'

type Word = [bytes: number, read: (view: DataView, at: number, isLittle: boolean) => number]

const WORDS: Record<string, Word | undefined> = {
  _8BIT_UNSGN_INT: [1, (view, at) => view.getUint8(at)],
  _16BIT_SGN_INT: [2, (view, at, isLittle) => view.getInt16(at, isLittle)],
  _32BIT_SGN_INT: [4, (view, at, isLittle) => view.getInt32(at, isLittle)],
  _32BIT_FLOAT: [4, (view, at, isLittle) => view.getFloat32(at, isLittle)],
}

/** `folder` holds 2dseq and visu_pars. */
export function readScannerImage(folder: string, files: Files): ReferenceImage {
  const source = files.open(`${folder}/2dseq`)
  const { name } = source
  if (!files.exists(`${folder}/visu_pars`))
    throw new InputError(
      `visu_pars is missing. ${name} holds bare pixels that only it can explain.`,
      'Copy it into the same folder.',
    )
  const visu = readParameters(`${folder}/visu_pars`, files)
  if (/spectroscopic/.test(visu.text('VisuCoreDimDesc')))
    throw new InputError(`${name} holds spectra, not an image.`, 'Give the image of another scan.')
  const [width = 0, height = 0, depth = 1] = visu.numbers('VisuCoreSize')
  const frames = visu.number('VisuCoreFrameCount') ?? 1
  const word = WORDS[visu.text('VisuCoreWordType')]
  if (!word?.[0] || ![width, height, depth, frames].every((n) => Number.isInteger(n) && n > 0))
    throw damaged('visu_pars', `it does not give the size and the type of ${name}`)
  checkMatrix(name, [width, height, depth])
  const [wordBytes, read] = word
  const planeBytes = wordBytes * width * height
  if (planeBytes * depth * frames !== source.size) {
    const [has, needs] = unequalSizes(source.size, planeBytes * depth * frames)
    throw damaged(name, `it is ${has}, but visu_pars describes ${needs}`)
  }
  checkBytes(name, (4 * source.size) / wordBytes)
  const isLittle = visu.text('VisuCoreByteOrder') !== 'bigEndian'
  const [slopes, offsets] = ['VisuCoreDataSlope', 'VisuCoreDataOffs'].map(visu.numbers)
  const planeOf = (frame: number, z: number): Float32Array => {
    const view = viewOf(readBytes(source, (frame * depth + z) * planeBytes, planeBytes))
    const [slope, offset] = [slopes[frame] ?? slopes[0] ?? 1, offsets[frame] ?? offsets[0] ?? 0]
    return new Float32Array(width * height).map(
      (_, i) => read(view, i * wordBytes, isLittle) * slope + offset,
    )
  }
  const [slices, echoes, parts] = ['FG_SLICE', 'FG_ECHO', 'FG_COMPLEX'].map((group) =>
    frameGroup(visu, group, frames),
  )
  const poseOf = framePose(visu)
  const pictures = range(frames)
    .filter((frame) => parts.indexOf(frame) === 0)
    .flatMap((frame) => {
      const pose = poseOf(slices.indexOf(frame))
      const [rightMm, downMm, throughMm] =
        pose?.directions.map((along, axis) =>
          scale3(along, pose.extentMm[axis] / pose.sizes[axis]),
        ) ?? []
      return range(depth).map((z): Picture => {
        const magnitudes = (): Float32Array => {
          const imaginary = planeOf(frame + parts.step, z)
          return planeOf(frame, z).map((real, i) => Math.hypot(real, imaginary[i]))
        }
        return {
          width,
          height,
          values: parts.count === 2 ? magnitudes : () => planeOf(frame, z),
          isMagnitude: true,
          echo: echoes.indexOf(frame),
          slice: slices.indexOf(frame) * depth + z,
          order: frame * depth + z,
          pose: pose && {
            originMm: add3(pose.originMm, throughMm, z),
            rightMm,
            downMm,
            thicknessMm: Math.hypot(...throughMm),
          },
        }
      })
    })
  const image = stackPictures(name, 'bruker-2dseq', pictures)
  if (/^(Hz|rad|ms|deg)/.test(visu.text('VisuCoreDataUnits')))
    image.notes.push(
      warning(
        'reference-is-a-map',
        `${name} is a map of a measured quantity, not a magnitude image.`,
      ),
    )
  return image
}

/** The frames run over nested groups, the fastest first. */
function frameGroup(
  visu: Parameters,
  name: string,
  frames: number,
): { count: number; step: number; indexOf(frame: number): number } {
  const groups = visu.records('VisuFGOrderDesc')
  const counts = groups.map(([count]) => Number(count))
  if (groups.length > 0 && !(product(counts) === frames && counts.every(Number.isInteger)))
    throw damaged('visu_pars', 'its groups of frames do not add up to its frames')
  const place = groups.findIndex(([, kind]) => kind === name)
  const [count, step] = place < 0 ? [1, 1] : [counts[place], product(counts.slice(0, place))]
  return { count, step, indexOf: (frame) => Math.floor(frame / step) % count }
}
