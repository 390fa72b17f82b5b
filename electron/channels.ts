/** Every message between the shell and its preload. */
export const CHANNELS = {
  chooseFiles: 'choose-files',
  chooseFolder: 'choose-folder',
  chooseSavePath: 'choose-save-path',
  takePaths: 'take-paths',
  pathsWaiting: 'paths-waiting',
  menuCommand: 'menu-command',
} as const
