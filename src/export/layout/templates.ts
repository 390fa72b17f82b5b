// Ready layouts: one for everyday use, and the figures of the five papers.
import type { LayoutInput } from './layout.ts'

export interface Template {
  title: string
  /** The kind of scan that it is meant for, if it does not suit both. */
  kind?: 'cartesian' | 'non-cartesian'
  needsReference?: boolean
  needsWarp?: boolean
  layout: LayoutInput
}

type Row = LayoutInput['rows'][number]

const BEFORE_AND_AFTER: Row = [
  { show: 'image', of: 'uncorrected', scaleBar: true, errors: true },
  { show: 'image', of: 'corrected', errors: true },
  { show: 'difference', colourBar: true },
]

function withRemoved(changes: Record<string, number>): Row {
  const source = { of: 'uncorrected', with: changes, title: '' } as const
  return [
    { show: 'kspace', ...source },
    { show: 'image', ...source },
    { show: 'difference', ...source, minus: 'uncorrected', colourBar: true },
  ]
}

const TRIANGLE = { kernel: 'triangle', oversampling: 2, deapodize: false }
const STEPS = {
  unweighted: { ...TRIANGLE, oversampling: 1, dcf: 'none' },
  weighted: { ...TRIANGLE, oversampling: 1 },
  oversampled: TRIANGLE,
  deapodized: { ...TRIANGLE, deapodize: true },
  kaiserBessel: { kernel: 'kaiser-bessel', oversampling: 2, width: 5 },
  lean: { kernel: 'kaiser-bessel', oversampling: 1.25, width: 5 },
}

const withEdge = (edge: string): Row => [
  { show: 'density', with: { dcf: 'voronoi', edge } },
  { show: 'density', with: { dcf: 'voronoi', edge }, as: 'readout' },
]

export const TEMPLATES = {
  comparison: {
    title: 'Uncorrected, corrected and difference',
    layout: { rows: [BEFORE_AND_AFTER] },
  },
  states: {
    title: 'The breathing, and a frame of each state',
    layout: { rows: [[{ show: 'trace', span: 4 }], [{ show: 'image', everyFrame: true }]] },
  },
  field: {
    title: 'A warp, with its field and the breathing',
    needsWarp: true,
    layout: {
      rows: [
        [
          { show: 'image', of: 'uncorrected', scaleBar: true },
          { show: 'image', field: 'arrows' },
          { show: 'image', field: 'map', title: 'Deepest breath' },
        ],
        [{ show: 'trace', span: 3 }],
      ],
    },
  },
  'ranjbar-correction': {
    title: 'λ(t), k-space and images (Ranjbar, 2016)',
    layout: {
      rows: [
        [{ show: 'trace', span: 3 }],
        [
          { show: 'kspace', of: 'uncorrected', title: 'k-space' },
          { show: 'kspace', of: 'corrected', title: 'k-space × λ(t)' },
          { show: 'trajectory', title: 'Order' },
        ],
        BEFORE_AND_AFTER,
      ],
    },
  },
  'ranjbar-errors': {
    title: 'Errors against a reference (Ranjbar, 2016)',
    needsReference: true,
    layout: {
      columnTitles: ['Reference', 'Uncorrected', 'Corrected'],
      rows: [
        [
          { show: 'image', of: 'reference', title: '', scaleBar: true, regions: true },
          { show: 'image', of: 'uncorrected', title: '' },
          { show: 'image', of: 'corrected', title: '', colourBar: true },
        ],
        [
          null,
          { show: 'difference', of: 'uncorrected', title: '', errors: true },
          { show: 'difference', of: 'corrected', title: '', errors: true, colourBar: true },
        ],
      ],
    },
  },
  'ranjbar-centre': {
    title: 'Without the centre or the periphery of k-space (Ranjbar, 2016)',
    kind: 'cartesian',
    layout: {
      columnTitles: ['k-space', 'Image', 'What is lost'],
      rowTitles: ['Centre removed', 'Periphery removed'],
      rows: [withRemoved({ removeCentre: 0.05 }), withRemoved({ removePeriphery: 0.8 })],
    },
  },
  farahani: {
    title: 'Interleaves, images and poses (Farahani, 2004)',
    kind: 'non-cartesian',
    layout: {
      rows: [
        [
          { show: 'trajectory', of: 'uncorrected', shots: 2, title: 'Two interleaves' },
          { show: 'trajectory', of: 'uncorrected', detail: true, title: 'As played' },
          { show: 'trajectory', of: 'corrected', detail: true, title: 'Turned back' },
        ],
        BEFORE_AND_AFTER,
        [{ show: 'poses', span: 3 }],
      ],
    },
  },
  'leung-plewes': {
    title: 'Registered to two different shots (Leung and Plewes)',
    kind: 'non-cartesian',
    layout: {
      rows: [
        [
          { show: 'image', of: 'uncorrected', scaleBar: true },
          { show: 'image', with: { referenceShot: 0 }, title: 'Registered to shot 0' },
          { show: 'image', with: { referenceShot: 1 }, title: 'Registered to shot 1' },
        ],
      ],
    },
  },
  ee369c: {
    title: 'Gridding, step by step (Stanford EE369C)',
    kind: 'non-cartesian',
    layout: {
      rows: [
        [
          { show: 'image', with: STEPS.unweighted, title: 'No weights', ownWindow: true },
          { show: 'image', with: STEPS.weighted, title: 'Density weights' },
          { show: 'image', with: STEPS.oversampled, title: '2× grid' },
        ],
        [
          { show: 'image', with: STEPS.deapodized, title: 'Deapodized' },
          { show: 'image', with: STEPS.kaiserBessel, title: 'Kaiser–Bessel, 2×' },
          { show: 'image', with: STEPS.lean, title: 'Kaiser–Bessel, 1.25×' },
        ],
        [
          {
            show: 'profile',
            span: 3,
            lines: [
              { with: STEPS.oversampled, label: '2× grid' },
              { with: STEPS.deapodized, label: 'Deapodized' },
              { with: STEPS.kaiserBessel, label: 'Kaiser–Bessel, 2×' },
            ],
          },
        ],
      ],
    },
  },
  ouwerkerk: {
    title: 'Voronoi weights at the rim of k-space (Ouwerkerk)',
    kind: 'non-cartesian',
    layout: {
      rowTitles: ['Readouts as taken', 'Readouts extended'],
      rows: [withEdge('none'), withEdge('extend')],
    },
  },
} satisfies Record<string, Template>

export type TemplateName = keyof typeof TEMPLATES
export const TEMPLATE_NAMES = Object.keys(TEMPLATES) as TemplateName[]
