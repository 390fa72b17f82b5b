import { pointCount, type Points } from '../../numerics/points.ts'
import { median, quantile, range } from '../../numerics/statistics.ts'
import { kspaceMap } from '../../playback/kspace-map.ts'
import { weightedKspace } from '../../playback/kspace-scale.ts'
import { griddingOf, samplerOf } from '../../recon/non-cartesian/sampling.ts'
import { movedReadouts } from '../../recon/non-cartesian/readouts.ts'
import { groupAt, type GroupLabels } from '../../scan/groups.ts'
import { middleSlice } from '../../scan/image.ts'
import { InputError } from '../../scan/input-error.ts'
import type { ImagePanel, LineSeries, PlotPanel } from '../figure/figure.ts'
import { kspacePixel } from '../kspace-pixel.ts'
import type { PanelOf, Source } from './layout.ts'
import { timeAxis } from './motion-plots.ts'
import type { Sources } from './sources.ts'

const MOST_DRAWN_SHOTS = 32
const WHOLE = [
  [-0.52, 0.52],
  [-0.52, 0.52],
] as const
const DETAIL = [
  [0.19, 0.31],
  [-0.06, 0.06],
] as const
const DETAIL_MARGIN = 0.05
const MOST_DRAWN_POINTS = 6000

async function labelsOf(source: Source, sources: Sources): Promise<GroupLabels> {
  const { scan, image } = await sources.result(source)
  const { echo, frame, plane } = sources.layout
  // Checks the layout's slice, echo and frame against the scan.
  await sources.plane(source)
  const slice = (plane ?? 'xy') === 'xy' ? await sources.sliceOf(source) : middleSlice(image)
  return {
    echo,
    frame: Math.min(frame, scan.frames - 1),
    slice: Math.floor((slice * scan.slices) / image.matrix[2]),
  }
}

/** On a log scale, times λ(t). What is masked or was never taken is black. */
export async function kspacePanel(panel: PanelOf<'kspace'>, sources: Sources): Promise<ImagePanel> {
  const { scan, image, correction } = await sources.result(panel)
  const map = kspaceMap(scan, await labelsOf(panel, sources), sources.data.runner.files)
  const { decibels: values, window } = weightedKspace(map, correction.motion.weights)
  return {
    kind: 'image',
    title: panel.title ?? 'k-space',
    span: panel.span,
    caption: `${map.axes[0]}\u00a0→ \u00a0${map.axes[1]}\u00a0↓`,
    plane: { width: map.width, height: map.height, values },
    pixelMm: kspacePixel(map, scan, image.matrix, sources.layout),
    window,
    colourBar: panel.colourBar ? 'Magnitude (dB)' : undefined,
  }
}

/** The shots where the correction puts them. A Cartesian scan shows the order of its lines. */
export async function trajectoryPanel(
  panel: PanelOf<'trajectory'>,
  sources: Sources,
): Promise<PlotPanel> {
  const { scan, correction, plan } = await sources.result(panel)
  const { profiles } = groupAt(scan, await labelsOf(panel, sources))
  const common = { kind: 'plot', span: panel.span, title: panel.title } as const
  if (scan.kind === 'cartesian') {
    const { axis, x } = timeAxis(correction, profiles)
    const names = scan.axes[2].count > 1 ? (['kz', 'ky'] as const) : (['ky'] as const)
    const series = names.map(
      (label) =>
        ({
          kind: 'points',
          label,
          radiusPt: profiles.length > 500 ? 0.4 : 0.9,
          x,
          y: Array.from(profiles, (p) => scan.profiles[label][p]),
        }) as const,
    )
    return { ...common, x: axis, y: { label: 'Line' }, series }
  }
  const drawn = evenlyPicked(profiles, panel.shots ?? MOST_DRAWN_SHOTS)
  const [across, up] = panel.detail ? DETAIL : WHOLE
  const series = Array.from(drawn, (profile): LineSeries => {
    const { k } = movedReadouts(scan, Uint32Array.of(profile), plan.motion)
    // What lies far outside a detail would only make the file large.
    const x = along(k, 0).map((kx) => (kx > across[0] - DETAIL_MARGIN ? kx : NaN))
    return {
      kind: 'line',
      widthPt: drawn.length > 4 && !panel.detail ? 0.25 : 0.5,
      x,
      y: along(k, k.dimensions - 1),
    }
  })
  return {
    ...common,
    equalAxes: true,
    x: { label: 'kx (cycles/px)', range: across },
    y: { label: `${scan.trajectory.dimensions === 3 ? 'kz' : 'ky'} (cycles/px)`, range: up },
    series,
  }
}

/** The density weights, over one quadrant of k-space or along a few readouts. */
export async function densityPanel(
  panel: PanelOf<'density'>,
  sources: Sources,
): Promise<PlotPanel> {
  const { scan, plan } = await sources.result(panel)
  if (scan.kind === 'cartesian')
    throw new InputError(
      `${scan.name} is Cartesian, so it has no density weights to show.`,
      'Choose a layout without a density panel.',
    )
  const { profiles } = groupAt(scan, await labelsOf(panel, sources))
  const { k, weights } = await samplerOf(
    scan,
    plan.motion,
    griddingOf(scan, plan),
    sources.data.runner,
  )(profiles)
  const usual = median(weights) || 1
  const relative = weights.map((weight) => weight / usual)
  const common = { kind: 'plot', span: panel.span, title: panel.title } as const
  // The bulk of a trajectory lies well below this, and only runaway cells at its rim beyond.
  const top = Math.ceil(2 * quantile(relative, 0.9) + 0.5)
  const label = 'Weight / median'
  if (panel.as === 'readout') {
    const series = Array.from(
      evenlyPicked(
        profiles.map((_, shot) => shot),
        4,
      ),
      (shot): LineSeries => {
        const y = relative.subarray(shot * scan.samples, (shot + 1) * scan.samples)
        return { kind: 'line', x: range(scan.samples), y, colour: 0, widthPt: 0.6 }
      },
    )
    const x = { label: 'Sample', range: [0, 1.03 * scan.samples] } as const
    return { ...common, x, y: { label, range: [0, top] }, series }
  }
  const isVolume = k.dimensions === 3
  const [kx, ky] = [along(k, 0), along(k, 1)]
  const [x, y] = isVolume ? [kx.map((value, i) => Math.hypot(value, ky[i])), along(k, 2)] : [kx, ky]
  const shown = evenlyPicked(
    Uint32Array.from(x.keys()).filter((i) => x[i] >= 0 && y[i] >= 0),
    MOST_DRAWN_POINTS,
  )
  const pick = (values: ArrayLike<number>): number[] => Array.from(shown, (i) => values[i])
  return {
    ...common,
    equalAxes: true,
    x: { label: `${isVolume ? '√(kx² + ky²)' : 'kx'} (cycles/px)`, range: [0, 0.52] },
    y: { label: `${isVolume ? 'kz' : 'ky'} (cycles/px)`, range: [0, 0.52] },
    colourScale: { label, window: [0, top] },
    series: [{ kind: 'points', radiusPt: 0.7, x: pick(x), y: pick(y), values: pick(relative) }],
  }
}

function along(k: Points, axis: number): Float64Array {
  return new Float64Array(pointCount(k)).map((_, i) => k.coordinates[i * k.dimensions + axis])
}

function evenlyPicked(items: Uint32Array, most: number): Uint32Array {
  const count = Math.min(most, items.length)
  return new Uint32Array(count).map((_, i) => items[Math.floor((i * items.length) / count)])
}
