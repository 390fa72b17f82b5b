// The grid that a protocol encodes, checked against the lines that are there.
import { extent } from '../../numerics/statistics.ts'
import type { AxisDesign, Space } from '../core/header.ts'
import type { Block } from './blocks.ts'
import type { HeaderText } from './header-text.ts'

export function sliceSetting(text: HeaderText, key: string): number {
  return Math.max(0, text.setting(`sSliceArray.asSlice[0].${key}`))
}

export function spaceOf(text: HeaderText, image: Block[]): Space {
  const [first] = image
  const base = text.setting('sKSpace.lBaseResolution')
  const isCropped = first.samples === base && first.centreSample === base >> 1
  const alongRead = isCropped ? 1 : Math.max(1, text.parameter('flReadoutOSFactor') || 2)
  const alongPhase =
    1 + (text.parameter('flPhaseOS') || text.setting('sKSpace.dPhaseOversamplingForDialog'))
  const [partitions, shown] = ['lPartitions', 'lImagesPerSlab'].map((key) =>
    text.setting(`sKSpace.${key}`),
  )
  const stated = text.setting('sKSpace.dSliceOversamplingForDialog')
  const alongSlab = stated > 0 ? 1 + stated : shown > 0 ? partitions / shown : 1
  const axes: Space['axes'] = [
    { size: Math.round(base * alongRead), oversampling: alongRead, pixels: base },
    phaseDesign(
      image.map(({ line }) => line),
      first.centreLine,
      Math.max(text.setting('sKSpace.lPhaseEncodingLines'), text.parameter('iNoOfFourierLines')),
      alongPhase,
    ),
    isVolume(image)
      ? phaseDesign(
          image.map(({ partition }) => partition),
          first.centrePartition,
          partitions,
          alongSlab,
        )
      : { size: 1 },
  ]
  // The image has a whole number of pixels, so it may cover a little more or less than was planned.
  const [read, phase, slab] = ['dReadoutFOV', 'dPhaseFOV', 'dThickness'].map((key, axis) => {
    const { size, oversampling = 1, pixels = size } = axes[axis]
    return sliceSetting(text, key) * (size > 0 ? (oversampling * pixels) / size : 1)
  })
  return { axes, fovMm: [read, phase, slab] }
}

/** The header's own word on this is not kept up by every sequence. */
export function isVolume(image: Block[]): boolean {
  return image.some(({ partition }) => partition !== image[0].partition)
}

/** Partial Fourier leaves out lines on one side, so the other side gives the grid's least size. */
export function phaseDesign(
  steps: number[],
  centre: number,
  planned: number,
  factor = 1,
): AxisDesign {
  const [low, high] = extent(steps)
  const [before, after] = centre > 0 ? [centre - low, high - centre] : [(high - low + 1) / 2, 0]
  const least = Math.max(2 * before, 2 * after + 1)
  const size = planned >= least ? Math.round(planned) : least + Number(after > before)
  const oversampling = Math.max(1, factor)
  return { size, oversampling, pixels: Math.max(1, Math.round(size / oversampling)) }
}
