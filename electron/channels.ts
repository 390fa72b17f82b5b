/** Every message between the shell and its preload. */
export const CHANNELS = {
  choosePaths: 'choose-paths',
  chooseSavePath: 'choose-save-path',
  takeFiles: 'take-files',
  filesWaiting: 'files-waiting',
  command: 'command',
} as const
