// A figure as plain data: what to show, and nothing of how it is laid out.
import type { Point, Region } from '../../measure/regions.ts'
import type { Plane } from '../../scan/image.ts'
import type { ColourMap } from '../colour-maps.ts'
import type { FieldOverlay } from '../field/overlay.ts'
import type { Window } from '../window.ts'
import type { PageSize } from './sizes.ts'

export interface Figure {
  title?: string
  /** Default: a thesis page's width, and the height that the panels need. */
  size?: PageSize
  /** The panels of each row, from the left. Null leaves a cell empty. */
  rows: (Panel | null)[][]
  columnTitles?: string[]
  rowTitles?: string[]
  /** Whether the panels are lettered a, b, c… Default: where there are several. */
  letters?: boolean
}

export type Panel = ImagePanel | PlotPanel

interface PanelBase {
  title?: string
  /** A smaller line under the panel, such as "NRMSE 0.064". */
  caption?: string
  /** The columns that it takes. Default 1. */
  span?: number
}

/** Row 0 of the plane is at the top. Positions are in its pixels, from its top left corner. */
export interface ImagePanel extends PanelBase {
  kind: 'image'
  plane: Plane
  /** Default: one window from 0, shared by all the figure's images that name none. */
  window?: Window
  colourMap?: ColourMap
  /** A pixel's width and height, which set the picture's proportions. Default: square. */
  pixelMm?: readonly [number, number]
  /** A colour bar to the right, with this label, which may be empty. */
  colourBar?: string
  /** In mm where `pixelMm` is known, else in pixels. */
  scaleBar?: boolean
  regions?: Region[]
  arrows?: Arrow[]
  /** With a map, the colour bar is the map's. */
  field?: { style: 'arrows' | 'map'; overlay: FieldOverlay }
  /** A part that is shown enlarged in a corner. */
  inset?: { x: number; y: number; width: number; height: number }
}

export interface Arrow {
  from: Point
  to: Point
  label?: string
}

export interface PlotPanel extends PanelBase {
  kind: 'plot'
  x: Axis
  y: Axis
  /** A second scale, for the series that are `onRight`. */
  rightY?: Axis
  /** Drawn in order. Those with a label are listed in a legend. */
  series: Series[]
  /** Shaded stretches of x, such as the time that a mask drops. */
  bands?: { from: number; to: number }[]
  /** One unit is as long on both axes, as k-space needs. */
  equalAxes?: boolean
  /** Height over width. Default: 0.7, but no taller than a third of the figure's width. */
  aspect?: number
  /** Colours the series that have `values`, with a colour bar. */
  colourScale?: { label: string; window?: Window; colourMap?: ColourMap }
}

export interface Axis {
  label: string
  /** Default: the data's, with a margin. What lies outside is cut off. */
  range?: readonly [number, number]
  log?: boolean
  /** Names for the positions 0, 1, 2…, in place of numbers. */
  categories?: string[]
}

export type Series = LineSeries | PointSeries | BarSeries | PolygonSeries

interface SeriesBase {
  label?: string
  /** A place in the palette, or #rrggbb. Default: the series' own place. */
  colour?: number | string
  onRight?: boolean
}

interface Samples extends SeriesBase {
  x: ArrayLike<number>
  /** NaN leaves a gap. */
  y: ArrayLike<number>
  /** Half the height of each error bar. */
  errors?: ArrayLike<number>
}

export interface LineSeries extends Samples {
  kind: 'line'
  dashed?: boolean
  markers?: boolean
  /** Default 0.9. */
  widthPt?: number
}

export interface PointSeries extends Samples {
  kind: 'points'
  /** Default 1.5. */
  radiusPt?: number
  values?: ArrayLike<number>
}

/** Bars of several series stand side by side at each x. */
export interface BarSeries extends Samples {
  kind: 'bars'
}

/** Outlines, filled where they have `values`. */
export interface PolygonSeries extends SeriesBase {
  kind: 'polygons'
  /** Each as x, y, x, y… */
  polygons: ArrayLike<number>[]
  values?: ArrayLike<number>
}
