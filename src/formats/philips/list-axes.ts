import { damaged } from '../damaged.ts'
import { philipsAxis, UNENCODED, type PhilipsAxes, type PhilipsAxis } from './encoding.ts'
import type { ListText } from './list-text.ts'

/** The x, y and z axes of one echo and location, from the attributes of a .list. */
export function listAxes(list: ListText, mix: number, echo: number, location: number): PhilipsAxes {
  const need = (name: string, count: number): number[] => {
    const values = list.attribute(name, mix, echo, location)
    if (values && values.length >= count && values.every(Number.isFinite)) return values
    throw damaged(list.name, `it lacks the attribute ${name}`)
  }
  const axis = (letter: string): PhilipsAxis => {
    const k = `k${letter.toLowerCase()}`
    const [kFirst, kLast] = need(`${k}_range`, 2)
    const [first, last] = need(`${letter}_range`, 2)
    const step = first > last ? -1 : 1
    const imageBins = Math.abs(last - first) + 1
    return philipsAxis(list.name, letter, {
      kFirst,
      kLast,
      resolution: need(`${letter}-resolution`, 1)[0],
      oversampling: list.attribute(`${k}_oversample_factor`, mix, echo)?.[0] ?? 1,
      sense: list.attribute(`${letter}-direction SENSE factor`)?.[0] ?? 1,
      imageBins,
      centreBin: first + step * Math.floor(imageBins / 2),
      step,
    })
  }
  const isVolume =
    list.attribute('kz_range', mix, echo) !== undefined &&
    list.attribute('number_of_encoding_dimensions', mix)?.[0] !== 2
  return [axis('X'), axis('Y'), isVolume ? axis('Z') : UNENCODED]
}
