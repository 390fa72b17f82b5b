// One list gives the native menus, the browser's menus, the shortcuts and their list.

export interface MenuItem<Id extends string = CommandId> {
  id: Id
  label: string
  /** In Electron's notation. The window itself listens for the keys. */
  keys?: string
}

/** Each menu is a list of sections. */
export const MENUS = {
  File: [
    [
      { id: 'open', label: 'Open scan…', keys: 'CmdOrCtrl+O' },
      { id: 'add-folder', label: 'Open folder…', keys: 'CmdOrCtrl+Shift+O' },
      { id: 'attach-trace', label: 'Attach trace…', keys: 'T' },
      { id: 'attach-poses', label: 'Attach poses…', keys: 'Shift+T' },
      { id: 'open-reference', label: 'Open reference image…' },
    ],
    [
      { id: 'load-recipe', label: 'Load recipe…' },
      { id: 'save-recipe', label: 'Save recipe…', keys: 'CmdOrCtrl+S' },
      { id: 'export', label: 'Export…', keys: 'CmdOrCtrl+E' },
    ],
    [{ id: 'close-scan', label: 'Close scan' }],
  ],
  Edit: [
    [
      { id: 'undo', label: 'Undo', keys: 'CmdOrCtrl+Z' },
      { id: 'redo', label: 'Redo', keys: 'CmdOrCtrl+Shift+Z' },
    ],
    [
      { id: 'find-motion', label: 'Find motion', keys: 'Shift+M' },
      { id: 'copy-command', label: 'Copy as command', keys: 'Shift+C' },
      { id: 'pin', label: 'Pin result', keys: 'P' },
      { id: 'reset-recipe', label: 'Reset recipe' },
    ],
  ],
  View: [
    [
      { id: 'show-compare', label: 'Compare', keys: '1' },
      { id: 'show-coils', label: 'Coils', keys: '2' },
      { id: 'show-trajectory', label: 'Trajectory', keys: '3' },
      { id: 'show-simulate', label: 'Simulate', keys: '4' },
      { id: 'show-session', label: 'Session', keys: '5' },
    ],
    [
      { id: 'toggle-library', label: 'Library', keys: 'L' },
      { id: 'toggle-recipe', label: 'Recipe', keys: 'R' },
      { id: 'toggle-measure', label: 'Measure', keys: 'M' },
      { id: 'toggle-details', label: 'Scan details', keys: 'I' },
    ],
    [
      { id: 'zoom-in', label: 'Zoom in', keys: '=' },
      { id: 'zoom-out', label: 'Zoom out', keys: '-' },
      { id: 'reset-view', label: 'Reset view', keys: '0' },
      { id: 'toggle-theme', label: 'Switch theme', keys: 'Shift+D' },
    ],
  ],
  Go: [
    [
      { id: 'play', label: 'Play or pause', keys: 'Space' },
      { id: 'step-back', label: 'Step back', keys: ',' },
      { id: 'step-forward', label: 'Step forward', keys: '.' },
    ],
    [
      { id: 'previous-slice', label: 'Previous slice', keys: '[' },
      { id: 'next-slice', label: 'Next slice', keys: ']' },
      { id: 'next-echo', label: 'Next echo', keys: 'E' },
      { id: 'next-frame', label: 'Next frame', keys: 'F' },
      { id: 'next-coil', label: 'Next coil', keys: 'C' },
    ],
    [
      { id: 'previous-scan', label: 'Previous scan', keys: 'Shift+N' },
      { id: 'next-scan', label: 'Next scan', keys: 'N' },
    ],
  ],
  Help: [[{ id: 'shortcuts', label: 'Keyboard shortcuts', keys: '?' }]],
} as const satisfies Record<string, MenuItem<string>[][]>

export type CommandId = (typeof MENUS)[keyof typeof MENUS][number][number]['id']

export const MENU_ITEMS: readonly MenuItem[] = Object.values(MENUS).flat(2)
