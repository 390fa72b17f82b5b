// The library runs under its caller's Node, and version 20 lacks Map.groupBy.

function mapGroupBy<Key, Item>(
  items: Iterable<Item>,
  keyOf: (item: Item, index: number) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  let index = 0
  for (const item of items) {
    const key = keyOf(item, index++)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}

if (typeof Map.groupBy !== 'function') {
  Object.defineProperty(Map, 'groupBy', { value: mapGroupBy, writable: true, configurable: true })
}
