import type { DesktopBridge } from '../../src/protocol/bridge.ts'

/** Undefined in a browser. */
export const desktop = (window as { stillscan?: DesktopBridge<File> }).stillscan
