import { MENU_ITEMS, type CommandId } from '../../src/protocol/commands.ts'
import { useHistory } from '../stores/history.ts'

const IS_MAC = /Mac/.test(navigator.userAgent)
/** The shortcuts that a text field leaves alone. */
const WHILE_TYPING: CommandId[] = ['open', 'save-recipe', 'export']

export function keysLabel(keys: string): string {
  return IS_MAC
    ? keys.replace('CmdOrCtrl+', '⌘').replace('Shift+', '⇧')
    : keys.replace('CmdOrCtrl', 'Ctrl')
}

/** In the notation of `MenuItem.keys`. Shift counts only with a letter, since keyboards differ. */
function keysOf(event: KeyboardEvent): string {
  const key = { ' ': 'Space', '+': '=' }[event.key] ?? event.key.toUpperCase()
  const hasCommand = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph')
  return [hasCommand && 'CmdOrCtrl', event.shiftKey && /^[A-Z]$/.test(key) && 'Shift', key]
    .filter(Boolean)
    .join('+')
}

/** The command that a key press stands for, unless the focused control has its own use for it. */
export function commandOf(event: KeyboardEvent): CommandId | undefined {
  const id = MENU_ITEMS.find(({ keys }) => keys === keysOf(event))?.id
  const target = event.target as Element
  if (!id || event.defaultPrevented) return undefined
  const undoesFigure =
    (id === 'undo' || id === 'redo') && useHistory().movesFigure(id === 'undo' ? -1 : 1)
  if (document.querySelector('dialog[open]') && !undoesFigure) return undefined
  if (undoesFigure && target.matches('select')) return id
  if (target.matches('textarea, select, input:not([type=range], [type=radio], [type=checkbox])'))
    return WHILE_TYPING.includes(id) ? id : undefined
  return id === 'play' && target.matches('button, summary, [type=checkbox]') ? undefined : id
}
