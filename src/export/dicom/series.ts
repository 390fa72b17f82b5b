// A derived MR Image Storage series, with one file for each plane.
import { trOfScanS } from '../../formats/labels.ts'
import { withoutExtension } from '../../scan/files.ts'
import { add3, cross3, dot3, geometryOfSlice, scale3, type Placement } from '../../scan/geometry.ts'
import type { PlaneIndex } from '../../scan/image.ts'
import { note } from '../../scan/notes.ts'
import { displayOrientation, storedPosition } from '../../scan/orientation.ts'
import type { Vec3 } from '../../scan/scan.ts'
import {
  correctionName,
  placeImage,
  planeIndices,
  shownPlane,
  slicePositionsMm,
  windowFor,
  type Subject,
} from '../image/subject.ts'
import { provenanceLine } from '../provenance.ts'
import { encodeDicom, MR_IMAGE_STORAGE, type Element } from './elements.ts'
import { pixelElements, scaleElements, storedRange } from './pixels.ts'

/** Only what the user typed. */
export interface Patient {
  name?: string
  id?: string
}

interface SeriesIdentity {
  studyUid: string
  frameOfReferenceUid: string
  seriesNumber: number
  freshUid(): string
  patient?: Patient
}

/** Yields the chunks of each file. */
export function* encodeSeries(subject: Subject, identity: SeriesIdentity): Generator<Uint8Array[]> {
  const { image, recipe, notes } = subject
  if (image.complex)
    notes.push(
      note(
        'dicom-magnitude',
        "A DICOM series holds magnitudes, so it has the coils' root sum of squares.",
      ),
    )
  const indices = planeIndices(image)
  const parts = indices.map((index) => partOf(subject, index))
  const planes = indices.map((index, n) => shownPlane(parts[n].scan, image, index))
  const stored = storedRange(planes)
  const shown = windowFor(recipe, image.complex ? planes[planes.length >> 1].values : image.values)
  const placement = placeImage(subject)
  const positionsMm = slicePositionsMm(subject, placement)
  const shared = [
    ...identityElements(subject, identity, placement.caveat),
    ...acquisitionElements(subject),
    ...scaleElements(stored, shown),
  ]
  for (const [n, index] of indices.entries()) {
    const uid = identity.freshUid()
    const own = parts[n] === subject ? placement : placeImage(parts[n])
    const depth = parts[n].image.matrix[2]
    const sliceMm =
      own === placement
        ? positionsMm[index.slice]
        : add3(own.originMm, own.stepsMm[2], index.slice % depth)
    yield encodeDicom(uid, [
      ...shared,
      [0x00080018, 'UI', uid],
      [0x00200013, 'IS', n + 1],
      ...echoElements(subject, index),
      ...planeElements(parts[n], own, sliceMm),
      ...pixelElements(planes[n], stored),
    ])
  }
}

/** Where slices differ in orientation, the plane's slice or slab as if it were the whole scan. */
function partOf(subject: Subject, { slice }: PlaneIndex): Subject {
  const { scan, image } = subject
  if (!scan.geometry?.sliceDirections) return subject
  const [width, height, all] = image.matrix
  const depth = all / scan.slices
  const geometry = geometryOfSlice(scan.geometry, Math.floor(slice / depth))
  return {
    ...subject,
    scan: { ...scan, slices: 1, geometry },
    image: { ...image, matrix: [width, height, depth] },
  }
}

function identityElements(subject: Subject, identity: SeriesIdentity, caveat?: string): Element[] {
  const { scan, provenance } = subject
  const name = correctionName(subject)
  const comments = ['For research, not diagnosis', caveat && `${caveat}: stand-ins are used`]
  return [
    [0x00080005, 'CS', 'ISO_IR 192'], // UTF-8
    [0x00080008, 'CS', ['DERIVED', 'SECONDARY', 'OTHER']],
    [0x00080016, 'UI', MR_IMAGE_STORAGE],
    [0x00080020, 'DA'], // study date
    [0x00080030, 'TM'], // study time
    [0x00080050, 'SH'], // accession number
    [0x00080060, 'CS', 'MR'],
    [0x00080070, 'LO'], // manufacturer
    [0x00080090, 'PN'], // referring physician
    [0x00081030, 'LO', withoutExtension(scan.name)], // study description
    [0x0008103e, 'LO', `Stillscan: ${name}`], // series description
    [0x00082111, 'ST', `Reconstructed from ${scan.name}: ${name}`],
    [0x00100010, 'PN', identity.patient?.name],
    [0x00100020, 'LO', identity.patient?.id],
    [0x00100030, 'DA'], // birth date
    [0x00100040, 'CS'], // sex
    [0x00181020, 'LO', `Stillscan ${provenance.stillscan}`],
    [0x00185100, 'CS'], // patient position
    [0x0020000d, 'UI', identity.studyUid],
    [0x0020000e, 'UI', identity.freshUid()],
    [0x00200010, 'SH', provenance.source?.fingerprint.slice(0, 8)], // study ID
    [0x00200011, 'IS', identity.seriesNumber],
    [0x00200052, 'UI', identity.frameOfReferenceUid],
    [0x00200060, 'CS'], // laterality
    [0x00201040, 'LO'], // position reference
    [0x00204000, 'LT', `${comments.filter(Boolean).join('. ')}.`],
    [0x00770010, 'LO', 'Stillscan'], // claims the private block that follows
    [0x00771001, 'UT', provenanceLine(provenance)],
  ]
}

function acquisitionElements({ scan, image }: Subject): Element[] {
  const trS = trOfScanS(scan)
  return [
    [0x00180020, 'CS', 'RM'], // the sequence is "research mode": raw files do not name it
    [0x00180021, 'CS', 'NONE'], // its variant
    [0x00180022, 'CS'], // scan options
    [0x00180023, 'CS', image.matrix[2] > scan.slices ? '3D' : '2D'],
    [0x00180080, 'DS', trS && 1000 * trS],
    ...(scan.fieldT ? [[0x00180087, 'DS', scan.fieldT] satisfies Element] : []),
    [0x00180091, 'IS'], // echo train length
  ]
}

function echoElements({ scan, image, recipe }: Subject, { echo, frame }: PlaneIndex): Element[] {
  const echoTimeS = recipe.dixon ? undefined : scan.echoTimesS?.at(echo)
  return [
    [0x00180081, 'DS', echoTimeS && 1000 * echoTimeS],
    [0x00180086, 'IS', echo + 1],
    [0x00200012, 'IS', frame + 1], // acquisition number
    [0x00200100, 'IS', frame + 1], // temporal position
    [0x00200105, 'IS', image.frames],
  ]
}

/** The pixels are turned for display, so the geometry is that of the turned picture. */
function planeElements({ scan, image }: Subject, { stepsMm }: Placement, sliceMm: Vec3): Element[] {
  const orientation = displayOrientation(scan.geometry)
  const [width, height, depth] = image.matrix
  const at = (column: number, row: number): Vec3 => {
    const [x, y] = storedPosition(orientation, { width, height }, column, row)
    return add3(add3(sliceMm, stepsMm[0], x), stepsMm[1], y)
  }
  const steps = [at(1, 0), at(0, 1)].map((position) => add3(position, at(0, 0), -1))
  const sizes = steps.map((step) => Math.hypot(...step))
  const [right, down] = steps.map((step, axis) => scale3(step, 1 / sizes[axis]))
  const normal = cross3(right, down)
  const spacing = Math.abs(dot3(stepsMm[2], normal))
  const thicknessMm = ((scan.fovMm?.[2] ?? 0) * scan.slices) / depth
  // Headers hold float32, in which 4.7 is 4.69999981.
  const asTyped = (mm: number): number => Number(mm.toPrecision(7))
  const tidy = (values: number[]): number[] => values.map((value) => Number(value.toFixed(8)))
  return [
    [0x00180050, 'DS', asTyped(thicknessMm) || undefined],
    [0x00180088, 'DS', asTyped(spacing)],
    [0x00200032, 'DS', tidy(at(0, 0))],
    [0x00200037, 'DS', tidy([...right, ...down])],
    [0x00201041, 'DS', tidy([dot3(sliceMm, normal)])], // slice location
    [0x00280030, 'DS', sizes.toReversed()],
  ]
}
