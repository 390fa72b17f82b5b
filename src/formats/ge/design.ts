// Which views of a P-file are lines of k-space, and on what grid.
import { InputError } from '../../scan/input-error.ts'
import { CONVERT, FLAG, type Header, type ImageSection } from './header.ts'

interface GeDesign {
  /** The views that are lines, after the baseline. Fast spin echo appends a train of references. */
  lines: number
  referenceViews: number
  /** The whole grid, with what a partial echo and partial Fourier skip. */
  size: [read: number, phase: number]
  /** Undefined where the signal must tell. */
  centreSample?: number
  phaseFovShare: number
  phaseOversampling: number
}

/** By the start of a sequence's name, or of a word in it. */
const UNREADABLE: [RegExp, string][] = [
  [/(^|[^a-z]|mux|cv)epi/i, 'an EPI scan'],
  [/spiral|sprl|sprt|cones|3dasl/i, 'a spiral scan'],
  [/(^|[^a-z])(prop|[uz]te|silenz)|radial/i, 'a radial or PROPELLER scan'],
  [/probe|press|steam|slaser|csi|mrs|(^|[^a-z])fid/i, 'a spectroscopy measurement'],
]
const LONGEST_READOUT = 2047
/** A rectangular field of view is rounded to whole trains, but acceleration leaves out far more. */
const FEWEST_LINES_SHARE = 0.85

export function designOf(name: string, header: Header, image: ImageSection | undefined): GeDesign {
  const { flags, samples, views, extraViews, storedViews } = header
  const refuse = (what: string): never => {
    throw new InputError(
      `${name} is ${what}, which Stillscan cannot reconstruct from a P-file.`,
      what.includes('spectroscopy')
        ? 'Open it with a program for spectra, such as Osprey.'
        : CONVERT,
    )
  }
  const named = UNREADABLE.find(([pattern]) => pattern.test(image?.sequence ?? ''))
  if (named) refuse(named[1])
  if (flags & FLAG.spiral) refuse('a spiral scan')
  if (samples > LONGEST_READOUT || image?.matrix.includes(1)) refuse('a spectroscopy measurement')
  const isHalf = (flags & FLAG.partialFourier) !== 0 && extraViews > 0
  const spanned = isHalf ? 2 * views : views
  const phaseFovShare =
    header.phaseFovShare > 0.1 && header.phaseFovShare <= 1 ? header.phaseFovShare : 1
  const [readMatrix, phaseMatrix] = image?.matrix ?? [samples, spanned / phaseFovShare]
  const shown = Math.round(phaseMatrix * phaseFovShare)
  if (spanned < FEWEST_LINES_SHARE * shown) refuse('an accelerated scan')
  const isOversampled = (flags & FLAG.phaseOversampling) !== 0
  const planned = isOversampled ? 2 * shown : spanned >= phaseMatrix ? phaseMatrix : shown
  const phaseSize = isHalf ? spanned : Math.min(spanned, Math.round(planned))
  const lines = Math.min(storedViews - 1, isHalf ? views + extraViews : phaseSize)
  const isPartialEcho = (flags & FLAG.partialEcho) !== 0
  const isShort = isPartialEcho && samples < readMatrix && samples > readMatrix / 2
  return {
    lines,
    referenceViews: isHalf ? 0 : views - lines,
    size: [isShort ? readMatrix : samples, phaseSize],
    centreSample: isShort ? samples - readMatrix / 2 : isPartialEcho ? undefined : samples >> 1,
    phaseFovShare,
    phaseOversampling: !isOversampled ? 1 : image ? Math.max(1, phaseSize / shown) : 2,
  }
}
