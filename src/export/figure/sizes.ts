export interface PageSize {
  widthMm: number
  /** The figure is as tall as its panels need, up to this. */
  heightMm?: number
  /** True where the page has its full height in any case, as a slide does. */
  fixedHeight?: boolean
  fontPt: number
  /** How far the type may shrink to leave the panels their room. */
  leastFontPt?: number
  /** The resolution of a PNG.  */
  dpi?: number
}

export const USUAL_DPI = 300
export const PT_PER_MM = 72 / 25.4

export const SIZE_NAMES = ['thesis', 'column', 'two-columns', 'slide'] as const
export type SizeName = (typeof SIZE_NAMES)[number]

export const SIZES: Record<SizeName, PageSize> = {
  thesis: { widthMm: 150, heightMm: 210, fontPt: 8.5 },
  column: { widthMm: 86, heightMm: 220, fontPt: 7 },
  'two-columns': { widthMm: 176, heightMm: 220, fontPt: 8 },
  slide: { widthMm: 338.7, heightMm: 190.5, fixedHeight: true, fontPt: 18, leastFontPt: 11 },
}
