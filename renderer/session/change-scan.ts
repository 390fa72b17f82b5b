// What a scan has of its own, and whether it is left out, as steps of the history.
import type { ScanSession, SessionScan } from '../../src/protocol/session.ts'
import { isSet, PARTS, sharedOf, valuesIn, withShared } from '../../src/protocol/sharing.ts'
import { call } from '../api/client.ts'
import { useHistory, type Deed } from '../stores/history.ts'
import { useScanSession } from '../stores/scan-session.ts'

type Standing = Partial<Pick<SessionScan, 'own' | 'isLeftOut'>>

interface Snapshot {
  session: ScanSession
  scan: SessionScan
}

export function changeScan(path: string, standing: Standing): Promise<void> {
  const { change } = useScanSession()
  return useHistory().perform(async () => {
    let deed: Deed | undefined
    await change('Saving', async () => {
      const before = await snapshotOf(path)
      await call('changeSession', { path, ...standing })
      const after = await snapshotOf(path)
      if (before && after)
        deed = {
          undo: () => change('Saving', () => restore(before, after)),
          redo: () => change('Saving', () => restore(after, before)),
        }
    })
    return deed
  })
}

async function snapshotOf(path: string): Promise<Snapshot | undefined> {
  const session = await call('session', { path })
  const scan = session?.scans.find((one) => one.path === path)
  return session && scan && { session, scan }
}

/** Puts back only what differs between the two, so that whatever else was set since stays. */
async function restore(wanted: Snapshot, other: Snapshot): Promise<void> {
  const { path, own, isLeftOut, work } = wanted.scan
  const earlier = await snapshotOf(path)
  await call('changeSession', { path, own, isLeftOut })
  const now = await snapshotOf(path)
  if (!earlier || !now) return
  const regained = own.filter((part) => !other.scan.own.includes(part))
  await call('saveWork', { path, work: withShared(now.scan.work, sharedOf(work), regained) })
  // A session that lacks a value takes that of a scan which gives up its own.
  const lent = PARTS.filter(
    (part) => isSet(wanted.session.shared, part) !== isSet(other.session.shared, part),
  )
  const shared = { ...earlier.session.shared, ...valuesIn(wanted.session.shared, lent) }
  await call('changeSession', { path, settings: { ...now.session, shared } })
}
