// The two notations of a twix header. In both, a value that is missing means 0.

export interface HeaderText {
  /** From the `key = value` lines of MeasYaps. */
  setting(key: string): number
  settingText(key: string): string
  /** The first value of the first `<Param…."name">` that has one. */
  parameter(name: string): number
  parameterText(name: string): string
}

const PARAMETER_TEXTS = ['Meas', 'Dicom', 'Config', 'Protocol']
/** Enough for a parameter's tags and its first value. */
const WINDOW = 4096
const MOST_COPIES = 64

export function headerText(texts: ReadonlyMap<string, string>): HeaderText {
  const settings = settingsOf(texts.get('MeasYaps') ?? '')
  const settingText = (key: string): string => unquoted(settings.get(key) ?? '')
  const parameterText = (name: string): string =>
    PARAMETER_TEXTS.reduce((found, text) => found || firstValue(texts.get(text) ?? '', name), '')
  const numberOf = (text: string): number => (Number.isFinite(Number(text)) ? Number(text) : 0)
  return {
    settingText,
    parameterText,
    setting: (key) => numberOf(settingText(key).split(/\s/)[0]),
    parameter: (name) => numberOf(parameterText(name)),
  }
}

function unquoted(text: string): string {
  return text.replaceAll('"', '')
}

function settingsOf(text: string): Map<string, string> {
  const settings = new Map<string, string>()
  for (const line of text.split('\n')) {
    const equals = line.indexOf('=')
    if (equals > 0) settings.set(line.slice(0, equals).trim(), line.slice(equals + 1).trim())
  }
  return settings
}

function firstValue(text: string, name: string): string {
  const copies = new RegExp(`<Param(?:Long|Double|String)\\."${name}">`, 'g')
  for (let copy = 0; copy < MOST_COPIES && copies.test(text); copy++) {
    const value = valueIn(text.slice(copies.lastIndex, copies.lastIndex + WINDOW))
    if (value) return value
  }
  return ''
}

/** Tags such as `<Precision> 6` and `<LimitRange> { 0 1 }` are passed over with their values. */
function valueIn(body: string): string {
  let depth = 0
  let isTagged = false
  for (const [token] of body.matchAll(/"[^"]*"|[{}]|[^\s{}]+/g)) {
    if (token === '{') depth++
    else if (token === '}') {
      if (--depth <= 0) break
      isTagged = false
    } else if (depth === 1) {
      if (!isTagged && !token.startsWith('<')) return unquoted(token)
      isTagged = token.startsWith('<')
    }
  }
  return ''
}
