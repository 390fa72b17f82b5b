import {
  Chart,
  Decimation,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  type ChartDataset,
  type ChartOptions,
} from 'chart.js'
import { onBeforeUnmount, watchPostEffect, type Ref } from 'vue'
import { useLayout } from '../stores/layout.ts'

export type Colour = 'accent' | 'trace' | 'violet' | 'amber' | 'warning' | 'muted' | 'line'

export interface Curve {
  label: string
  colour: Colour
  x: ArrayLike<number>
  y: ArrayLike<number>
  /** Holds each value until halfway to the next. */
  isStepped?: boolean
}

type Point = { x: number; y: number }

interface Plot {
  datasets: ChartDataset<'line', Point[]>[]
  options: ChartOptions<'line'>
}

Chart.register(Decimation, Filler, LinearScale, LineController, LineElement, PointElement)
Chart.defaults.font.family = '"Inter Variable", sans-serif'
Chart.defaults.font.size = 11

export function themeColour(name: Colour): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`)
}

export function datasetOf({ label, colour, x, y, isStepped }: Curve): Plot['datasets'][number] {
  const data = Array.from(x, (at, i) => ({ x: at, y: y[i] }))
  return {
    label,
    data,
    borderColor: themeColour(colour),
    borderWidth: 1.5,
    borderJoinStyle: 'round',
    pointRadius: 0,
    stepped: isStepped && 'middle',
  }
}

/** Draws `plot` whenever it or the theme changes. `laidOut` learns where the axes have landed. */
export function useChart(
  canvas: Readonly<Ref<HTMLCanvasElement | null>>,
  plot: () => Plot,
  laidOut?: (chart: Chart) => void,
): void {
  const layout = useLayout()
  let chart: Chart<'line', Point[]> | undefined
  let theme = layout.theme
  watchPostEffect(() => {
    if (!canvas.value) return
    if (theme !== layout.theme) chart?.clear()
    theme = layout.theme
    const { datasets, options } = plot()
    const plugins = [{ id: 'laid-out', afterLayout: laidOut }]
    chart ??= new Chart<'line', Point[]>(canvas.value, {
      type: 'line',
      data: { datasets: [] },
      options: { maintainAspectRatio: false, animation: false },
      plugins,
    })
    chart.data.datasets = datasets
    chart.options = {
      animation: false,
      maintainAspectRatio: false,
      parsing: false,
      events: [],
      plugins: { decimation: { enabled: true } },
      ...options,
    }
    chart.update()
  })
  onBeforeUnmount(() => chart?.destroy())
}
