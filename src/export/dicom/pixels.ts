// Viewers window whole numbers, and several round whatever a rescale slope gives them. So the stored
// levels stand as they are, and the image's own values are given beside them (PS3.3, C.7.6.16.2.11).
import { extent } from '../../numerics/statistics.ts'
import { bytesOf } from '../../scan/files.ts'
import type { Plane } from '../../scan/image.ts'
import { TOP_LEVEL } from '../image/picture.ts'
import { toLevels, type Window } from '../window.ts'
import type { Element } from './elements.ts'

/** The values of the lowest and the highest level. Nothing is clipped. */
export function storedRange(planes: readonly Plane[]): Window {
  const [low, high] = extent([0, ...planes.flatMap(({ values }) => extent(values))])
  return [low, high > low ? high : 1]
}

/** What the levels mean, and which of them a viewer first shows as black and as white. */
export function scaleElements([low, high]: Window, shown: Window): Element[] {
  const perLevel = (high - low) / TOP_LEVEL
  const [black, white] = shown.map((value) => Math.round((value - low) / perLevel))
  const width = Math.max(1, white - black) + 1
  const unit: Element[] = [
    [0x00080100, 'SH', "[arb'U]"],
    [0x00080102, 'SH', 'UCUM'],
    [0x00080104, 'LO', 'arbitrary unit'],
  ]
  const mapping: Element[] = [
    [0x00283003, 'LO', 'The values of the reconstructed image'],
    [0x004008ea, 'SQ', unit],
    [0x00409210, 'SH', 'Stillscan'],
    [0x00409211, 'US', TOP_LEVEL], // the last level mapped
    [0x00409216, 'US', 0], // the first
    [0x00409224, 'FD', low], // intercept
    [0x00409225, 'FD', perLevel], // slope
  ]
  return [
    [0x00281050, 'DS', black + width / 2],
    [0x00281051, 'DS', width],
    [0x00409096, 'SQ', mapping],
  ]
}

export function pixelElements({ width, height, values }: Plane, stored: Window): Element[] {
  return [
    [0x00280002, 'US', 1], // samples for each pixel
    [0x00280004, 'CS', 'MONOCHROME2'],
    [0x00280010, 'US', height],
    [0x00280011, 'US', width],
    [0x00280100, 'US', 16], // bits allocated
    [0x00280101, 'US', 16], // bits stored
    [0x00280102, 'US', 15], // high bit
    [0x00280103, 'US', 0], // unsigned
    [0x7fe00010, 'OW', bytesOf(toLevels(values, stored, TOP_LEVEL))],
  ]
}
