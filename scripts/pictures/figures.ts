// The manual's figures. Each is `stillscan figure` on a scan from `stillscan simulate`.
import type { LayoutInput } from '../../src/export/layout/layout.ts'
import { TEMPLATES } from '../../src/export/layout/templates.ts'

export interface Figure {
  /** What follows `stillscan simulate`. Its files are named `scan`. */
  simulate: string
  /** What follows `stillscan figure`. */
  call: string
  layout: LayoutInput
}

type Panel = NonNullable<LayoutInput['rows'][number][number]>
type Choices = Record<string, unknown>

const image = (title: string, choices?: Choices): Panel & { show: 'image' } => ({
  show: 'image',
  title,
  with: choices,
  errors: true,
})
const before = { ...image('Uncorrected'), of: 'uncorrected', scaleBar: true } as const
const truth = { show: 'image', of: 'reference', title: 'Truth' } as const
const row = (...panels: Panel[]): LayoutInput => ({ rows: [panels] })
const above = (plot: 'trace' | 'poses', ...panels: Panel[]): LayoutInput => ({
  rows: [panels, [{ show: plot, span: panels.length }]],
})

const TRUTH = '--reference scan_truth.npy'
const HEAD = `scan.h5 ${TRUTH}`
const SPIRAL = `scan.npz ${TRUTH}`
const SPOKES = SPIRAL
const TORSO = `scan.list --duration 35 --fov 400,300,250 ${TRUTH}`
const TRACED = `${TORSO} --trace scan_trace.txt`

export const FIGURES: Record<string, Figure> = {
  head: {
    simulate: 'head --motion jolt --matrix 256 --shots 16',
    call: 'scan.h5 --motion auto',
    layout: TEMPLATES.comparison.layout,
  },
  'k-space': {
    simulate: 'head --motion still',
    call: 'scan.h5',
    layout: row(
      { show: 'kspace', title: 'k-space' },
      image('Image'),
      image('Centre only', { removePeriphery: 0.85 }),
      image('No centre', { removeCentre: 0.05 }),
    ),
  },
  'partial-fourier': {
    simulate: 'head --motion still --order linear --shots 16',
    call: `${HEAD} --drop-shots 9,10,11,12,13,14,15 --fill zero`,
    layout: row(
      { show: 'kspace', title: 'k-space' },
      image('Zero-filled'),
      image('Homodyne', { fill: 'homodyne' }),
      image('POCS', { fill: 'pocs' }),
    ),
  },
  parallel: {
    simulate: 'head --motion still --acceleration 3',
    call: HEAD,
    layout: row(
      image('Zero-filled', { method: 'direct' }),
      image('GRAPPA', { method: 'grappa' }),
      image('SENSE', { method: 'sense' }),
    ),
  },
  dixon: {
    simulate: 'breath-hold --motion still',
    call: 'scan.list --fov 400,300,250 --te 1.15,2.3 --field 3',
    layout: row(
      image('Opposed echo'),
      image('Water', { dixon: 'water' }),
      image('Fat', { dixon: 'fat' }),
      { ...image('Fat fraction', { dixon: 'fat-fraction' }), ownWindow: true },
    ),
  },
  gridding: {
    simulate: 'vds --motion still --matrix 128 --interleaves 12',
    call: SPIRAL,
    layout: row(
      { show: 'trajectory', shots: 1, title: 'One interleave' },
      { ...image('No weights', { dcf: 'none' }), ownWindow: true },
      image('Voronoi weights'),
    ),
  },
  'off-resonance': {
    simulate: 'vds --motion still --matrix 128 --interleaves 12 --off-resonance 150',
    call: SPIRAL,
    layout: row(image('150 Hz off'), image('Demodulated', { offResonance: 'auto' }), truth),
  },
  iterative: {
    simulate: 'head --motion still --trajectory radial --spokes 32',
    call: HEAD,
    layout: row(
      image('Gridding'),
      image('SENSE', { method: 'sense' }),
      image('Total variation', { method: 'tv' }),
    ),
  },
  mask: {
    simulate: 'breath-hold --motion cough --start 11 --echoes 1',
    call: `${TRACED} --motion mask`,
    layout: above('trace', before, image('Masked'), image('Masked, POCS', { fill: 'pocs' })),
  },
  shift: {
    simulate: 'breath-hold --motion cough --echoes 1',
    call: `${TRACED} --motion shift`,
    layout: above('trace', before, image('Shift, from the trace'), truth),
  },
  autofocus: {
    simulate: 'breath-hold --motion cough --echoes 1',
    call: `${TORSO} --motion shift`,
    layout: above('poses', before, image('Shift, with no trace'), truth),
  },
  poses: {
    simulate: 'head',
    call: `${HEAD} --poses scan_poses.csv`,
    layout: row(before, image('Samples moved back', { method: 'direct' }), image('The model')),
  },
  rigid: {
    simulate: 'head --motion jolt',
    call: `${HEAD} --motion rigid`,
    layout: above('poses', before, image('Poses from the data'), truth),
  },
  spiral: {
    simulate: 'vds --matrix 160',
    call: `${SPIRAL} --motion rigid`,
    layout: row(before, image('Registered'), image('Registered, TV', { method: 'tv' })),
  },
  spikes: {
    simulate: 'head --motion still --spikes 3',
    call: `${HEAD} --motion auto`,
    layout: row({ show: 'kspace', of: 'uncorrected', title: 'k-space' }, before, image('Mended')),
  },
  gate: {
    simulate: 'free-breathing',
    call: `${SPOKES} --motion gate --states 4`,
    layout: above(
      'trace',
      before,
      { ...image('State 0, at rest'), frame: 0 },
      { show: 'image', title: 'State 3', frame: 3 },
    ),
  },
  warp: {
    simulate: 'free-breathing',
    call: `${SPOKES} --motion warp`,
    layout: above('trace', before, image('Warp undone'), {
      show: 'image',
      field: 'arrows',
      title: 'Deepest breath',
    }),
  },
}
