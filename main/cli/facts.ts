export type Fact = [label: string, value: string | false | null | undefined]

/** Prints the facts that are known, in two columns. */
export function printFacts(facts: Fact[]): void {
  const known = facts.filter(([, value]) => value)
  const width = Math.max(...known.map(([label]) => label.length))
  for (const [label, value] of known) console.log(`${label.padEnd(width)}  ${value}`)
}
