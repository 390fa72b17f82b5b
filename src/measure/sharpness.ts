/**
 * The entropy of an image's gradient magnitudes (McGee et al., 2000). Ghosts and blur spread the
 * edges over more pixels, and raise it. `image` is a stack of planes of `width` × `height`.
 */
export function gradientEntropy(image: ArrayLike<number>, width: number, height: number): number {
  let total = 0,
    weighted = 0
  for (let row = 0; row * width < image.length; row++) {
    const down = row % height < height - 1 ? width : width * (1 - height)
    for (let i = row * width, end = i + width; i < end; i++) {
      const right = image[i + 1 < end ? i + 1 : end - width] - image[i],
        below = image[i + down] - image[i]
      const gradient = Math.sqrt(right * right + below * below)
      total += gradient
      if (gradient > 0) weighted += gradient * Math.log(gradient)
    }
  }
  return total > 0 ? Math.log(total) - weighted / total : 0
}
