import { InputError } from '../../scan/input-error.ts'
import { UNENCODED, type PhilipsAxis } from './encoding.ts'
import type { ListText } from './list-text.ts'

export type PhilipsAxes = [PhilipsAxis, PhilipsAxis, PhilipsAxis]

export function senseFactor(list: ListText, letter: string): number {
  return list.attribute(`${letter}-direction SENSE factor`)?.[0] ?? 1
}

/** The x, y and z axes of one echo and location, from the attributes of a .list. */
export function listAxes(list: ListText, mix: number, echo: number, location: number): PhilipsAxes {
  const need = (name: string, count: number): number[] => {
    const values = list.attribute(name, mix, echo, location)
    if (values && values.length >= count && values.every(Number.isFinite)) return values
    throw new InputError(
      `${list.name} lacks the attribute ${name}. The file is damaged or was cut short.`,
      'Copy or export it again.',
    )
  }
  const axis = (letter: string): PhilipsAxis => {
    const k = `k${letter.toLowerCase()}`
    const [kFirst, kLast] = need(`${k}_range`, 2)
    const [first, last] = need(`${letter}_range`, 2)
    const oversampling = list.attribute(`${k}_oversample_factor`, mix, echo)?.[0] ?? 1
    const bins = Math.round(
      (need(`${letter}-resolution`, 1)[0] * oversampling) / senseFactor(list, letter),
    )
    if (!(
      bins >= 1 &&
      Number.isFinite(bins) &&
      kFirst <= kLast &&
      [kFirst, kLast].every(Number.isInteger)
    )) {
      throw new InputError(
        `${list.name} gives sizes along ${letter} that no scan can have.`,
        'Copy or export it again.',
      )
    }
    const step = first > last ? -1 : 1
    const length = Math.abs(last - first) + 1
    // With SENSE the image is folded into fewer bins than its range names.
    return {
      kFirst,
      kLast,
      bins,
      imageBins: Math.min(length, bins),
      centreBin: first + step * Math.floor(length / 2),
      step,
    }
  }
  const isVolume =
    list.attribute('kz_range', mix, echo) !== undefined &&
    list.attribute('number_of_encoding_dimensions', mix)?.[0] !== 2
  return [axis('X'), axis('Y'), isVolume ? axis('Z') : UNENCODED]
}
