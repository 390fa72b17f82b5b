// The order of the profiles. From the outside in: repetition, train, image, echo of the train.
import { damaged } from '../damaged.ts'
import type { Study } from './encoding.ts'

interface Place {
  /** Into the steps of one image. */
  step: number
  slice: number
  echo: number
  movieFrame: number
  repetition: number
  excitation: number
  timeS: number
}

export interface Loops {
  count: number
  slices: number
  /** Of one repetition: slices times echoes or movie frames. */
  images: number
  trainLength: number
  trS?: number
  at(profile: number): Place
}

export function loopsOf({ name, acqp, method }: Study, steps: number): Loops {
  const counts = ['NI', 'NSLICES', 'NR', 'NA', 'NAE', 'ACQ_phase_factor', 'ACQ_rare_factor'].map(
    (key) => acqp.number(key) ?? 1,
  )
  const [images, slices, repetitions, averages, passes] = counts
  const trainLength = Math.max(...counts.slice(5))
  const order = acqp.numbers('ACQ_obj_order')
  const [perSlice, trains] = [images / slices, steps / trainLength]
  const isCount = (count: number): boolean => Number.isInteger(count) && count > 0
  if (
    ![...counts.slice(0, 5), trainLength, perSlice, trains].every(isCount) ||
    order.length !== images ||
    new Set(order.filter((image) => isCount(image + 1) && image < images)).size !== images
  )
    throw damaged(name, 'the numbers of slices, echoes and lines in acqp do not agree')
  const isMovie = perSlice > 1 && acqp.numbers('ACQ_echo_time').length < perSlice
  const trS = (method.number('PVM_RepetitionTime') ?? 0) / 1000
  const spacingS = trainLength > 1 ? (method.number('PVM_EchoTime') ?? 0) / 1000 : 0
  // The echoes of a slice share an excitation. The frames of a movie each have their own, and their own TR.
  const turns = isMovie ? images : slices
  const passS = trS * (isMovie ? perSlice : 1)
  const turnOf = new Map<number, number>()
  const keyOf = (image: number): number => (isMovie ? image : Math.floor(image / perSlice))
  for (const image of order) if (!turnOf.has(keyOf(image))) turnOf.set(keyOf(image), turnOf.size)
  // Averages are summed in the file, so each stored train stands for that many.
  const trainS = passS * averages * passes
  const echoS = Math.min(spacingS, passS / turns / trainLength)
  return {
    count: repetitions * steps * images,
    slices,
    images,
    trainLength,
    trS: trS > 0 ? trS : undefined,
    at(profile) {
      const inTrain = profile % trainLength
      const image = order[Math.floor(profile / trainLength) % images]
      const train = Math.floor(profile / trainLength / images)
      const turn = turnOf.get(keyOf(image)) ?? 0
      return {
        step: (train % trains) * trainLength + inTrain,
        slice: Math.floor(image / perSlice),
        echo: isMovie ? 0 : image % perSlice,
        movieFrame: isMovie ? image % perSlice : 0,
        repetition: Math.floor(train / trains),
        excitation: train * turns + turn,
        timeS: (train + turn / turns) * trainS + (perSlice > 1 ? 0 : inTrain * echoS),
      }
    },
  }
}
