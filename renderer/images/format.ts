/** With two decimals, for values that are read down a column or as they change. */
export function formatFixed(value: number): string {
  return value
    .toFixed(2)
    .replace(/^-(?=0\.00)/, '')
    .replace('-', '−')
}

/** A measured value, short enough for a table or the corner of a pane. */
export function formatValue(value: number | undefined, digits = 3): string {
  if (value === undefined || Number.isNaN(value)) return '–'
  const size = Math.abs(value)
  const text =
    size === Infinity
      ? String(value).replace('Infinity', '∞')
      : size === 0
        ? '0'
        : size < 1e-3 || size >= 1e6
          ? value.toExponential(digits - 1)
          : size >= 10 ** digits
            ? value.toFixed(0)
            : value.toPrecision(digits)
  return text.replaceAll('-', '−')
}
