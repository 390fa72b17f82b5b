// Enough XML for machine-written headers and spreadsheets, whose elements never nest in their own kind.

export interface XmlElement {
  attributes: string
  content: string
}

/** Every element of that name, with or without a namespace prefix. */
export function elementsOf(xml: string, name: string): XmlElement[] {
  const opening = new RegExp(`<((?:\\w+:)?${name})(\\s[^<>]*?)?(/?)>`, 'g')
  const found: XmlElement[] = []
  for (let match; (match = opening.exec(xml));) {
    const start = opening.lastIndex
    const end = match[3] ? start : xml.indexOf(`</${match[1]}>`, start)
    if (end < 0) break
    found.push({ attributes: match[2] ?? '', content: xml.slice(start, end) })
    opening.lastIndex = end
  }
  return found
}

/** The content of the first element along the path; empty if there is none. */
export function textAt(xml: string, ...path: string[]): string {
  return path.reduce((within, name) => elementsOf(within, name).at(0)?.content ?? '', xml).trim()
}

export function attributeOf({ attributes }: XmlElement, name: string): string | undefined {
  return new RegExp(`\\s(?:\\w+:)?${name}=["']([^"']*)`).exec(attributes)?.[1]
}

export function unescapeXml(text: string): string {
  const named: Record<string, string | undefined> = {
    lt: '<',
    gt: '>',
    amp: '&',
    quot: '"',
    apos: "'",
  }
  return text.replace(/&(#x?)?(\w+);/g, (whole, radix: string | undefined, name: string) =>
    radix ? String.fromCharCode(parseInt(name, radix === '#' ? 10 : 16)) : (named[name] ?? whole),
  )
}
