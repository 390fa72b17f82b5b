import type { MenuItemConstructorOptions as Entry } from 'electron'
import { MENUS, type CommandId, type MenuItem } from '../src/protocol/commands.ts'

export type RunCommand = (id: CommandId) => void

/** The system's own entries, which end each of the window's menus. */
function systemEntries(isMac: boolean): Record<string, Entry[]> {
  return {
    File: [{ role: isMac ? 'close' : 'quit' }],
    Edit: [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
    View: [{ role: 'togglefullscreen' }, { role: 'toggleDevTools' }],
    Help: isMac ? [] : [{ role: 'about' }],
  }
}

/**
 * The page listens for the keys, and the menu only shows them. macOS cannot show a key without
 * taking it, so there it shows only those that nobody types into a field.
 */
function entryFor({ id, label, keys }: MenuItem, isMac: boolean, run: RunCommand): Entry {
  return {
    id,
    label,
    accelerator: isMac && !keys?.includes('CmdOrCtrl') ? undefined : keys,
    registerAccelerator: false,
    click: () => run(id),
  }
}

export function menuTemplate(platform: NodeJS.Platform, run: RunCommand): Entry[] {
  const isMac = platform === 'darwin'
  const system = systemEntries(isMac)
  const menus = Object.entries<readonly (readonly MenuItem[])[]>(MENUS).map(([label, sections]) => {
    const own = sections.map((items) => items.map((item) => entryFor(item, isMac, run)))
    const submenu = [...own, system[label] ?? []]
      .filter((entries) => entries.length > 0)
      .flatMap((entries): Entry[] => [{ type: 'separator' }, ...entries])
    return { label, submenu: submenu.slice(1) }
  })
  if (!isMac) return menus
  return [{ role: 'appMenu' }, ...menus.slice(0, -1), { role: 'windowMenu' }, ...menus.slice(-1)]
}
