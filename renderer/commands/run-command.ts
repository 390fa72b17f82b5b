import { CUT_AXES } from '../../src/export/view.ts'
import { parseRecipe } from '../../src/pipeline/recipe.ts'
import type { CommandId } from '../../src/protocol/commands.ts'
import { withFactsOf } from '../../src/protocol/sharing.ts'
import { withoutExtension } from '../../src/scan/files.ts'
import { note, warning } from '../../src/scan/notes.ts'
import { call } from '../api/client.ts'
import { useActivity } from '../stores/activity.ts'
import { useAttachments } from '../stores/attachments.ts'
import { useCorrections } from '../stores/corrections.ts'
import { useDisplay } from '../stores/display.ts'
import { useFileChooser } from '../stores/file-chooser.ts'
import { useHistory } from '../stores/history.ts'
import { useIntake } from '../stores/intake.ts'
import { useKept } from '../stores/kept.ts'
import { useLayout } from '../stores/layout.ts'
import { usePictures } from '../stores/pictures.ts'
import { usePlayback } from '../stores/playback.ts'
import { usePosition } from '../stores/position.ts'
import { useRecipe } from '../stores/recipe.ts'
import { useReference } from '../stores/reference.ts'
import { useResults } from '../stores/results.ts'
import { useScan } from '../stores/scan.ts'
import { useScanSession } from '../stores/scan-session.ts'
import { useSession } from '../stores/session.ts'

const ZOOM_STEP = 1.25

/** These make sense in the empty window too. */
const WITHOUT_SCAN: CommandId[] = [
  'open',
  'add-folder',
  'show-compare',
  'show-simulate',
  'toggle-library',
  'toggle-theme',
  'shortcuts',
]

const ACTIONS: Record<CommandId, () => unknown> = {
  open: async () => useIntake().openPaths(await useFileChooser().choose('Open a scan')),
  'add-folder': async () =>
    useIntake().openPaths(await useFileChooser().choose('Open a folder of scans', 'folder')),
  'attach-trace': () =>
    withFile('Attach a motion trace', (path) => useAttachments().attach('trace', { path })),
  'attach-poses': () =>
    withFile('Attach a table of poses', (path) => useAttachments().attach('poses', { path })),
  'open-reference': () => withFile('Open a reference image', useReference().show),
  'load-recipe': () => withFile('Load a recipe, or an export that carries one', loadRecipe),
  'save-recipe': saveRecipe,
  export() {
    usePosition().isLooping = false
    useLayout().dialog = 'export'
  },
  'close-scan': () => useSession().close(),
  undo: () => useHistory().move(-1),
  redo: () => useHistory().move(1),
  'find-motion': () => useCorrections().choose('auto'),
  'copy-command': copyCommand,
  pin() {
    useReference().pinned = useRecipe().current
    useKept().keep()
  },
  'reset-recipe': resetRecipe,
  'show-compare': () => (useLayout().tab = 'compare'),
  'show-coils': () => (useLayout().tab = 'coils'),
  'show-trajectory': () => (useLayout().tab = 'trajectory'),
  'show-simulate': () => (useLayout().tab = 'simulate'),
  'show-session': () => (useLayout().tab = 'session'),
  'previous-scan': () => useScanSession().step(-1),
  'next-scan': () => useScanSession().step(1),
  'toggle-library': () => (useLayout().saved.library = !useLayout().saved.library),
  'toggle-recipe': () => toggleInspector('recipe'),
  'toggle-measure': () => toggleInspector('measure'),
  'toggle-details': () => toggleInspector('details'),
  'zoom-in': () => useDisplay().zoom(ZOOM_STEP),
  'zoom-out': () => useDisplay().zoom(1 / ZOOM_STEP),
  'reset-view': () => useDisplay().reset(),
  'toggle-theme': () => useLayout().toggleTheme(),
  play: () => usePlayback().toggle(),
  'step-back': () => usePlayback().step(-1),
  'step-forward': () => usePlayback().step(1),
  'previous-slice': () => stepSlice(-1),
  'next-slice': () => stepSlice(1),
  'next-echo': () => usePosition().show('echo', usePosition().index.echo + 1),
  'next-frame': () => usePosition().show('frame', usePosition().index.frame + 1),
  'next-coil': () => usePosition().showCoil((usePosition().coil ?? -1) + 1),
  shortcuts: () => (useLayout().dialog = 'shortcuts'),
}

export function isAvailable(id: CommandId): boolean {
  if (id === 'undo') return useHistory().canUndo
  if (id === 'redo') return useHistory().canRedo
  if (['show-session', 'previous-scan', 'next-scan'].includes(id)) return !!useScanSession().held
  if (id === 'find-motion') return !!useResults().info
  if (id === 'export' || id === 'pin') return !!useResults().corrected.value
  return WITHOUT_SCAN.includes(id) || !!useScan().path
}

export function runCommand(id: CommandId): void {
  if (isAvailable(id)) void ACTIONS[id]()
}

async function withFile(title: string, use: (path: string) => unknown): Promise<void> {
  const [path] = await useFileChooser().choose(title)
  if (path) await use(path)
}

/** The session's page has no inspector, so it gives way to the open scan. */
function toggleInspector(inspector: 'recipe' | 'measure' | 'details'): void {
  const layout = useLayout()
  if (layout.tab !== 'session') return layout.toggleInspector(inspector)
  layout.tab = 'compare'
  layout.saved.inspector = inspector
}

function stepSlice(step: number): void {
  const axis = useLayout().tab === 'compare' ? CUT_AXES[usePictures().cuts[0]][2] : 2
  usePosition().moveAlong(axis, usePosition().voxel[axis] + step)
}

function resetRecipe(): void {
  const [recipe, usual] = [useRecipe(), parseRecipe()]
  recipe.replace(useScanSession().held ? withFactsOf(recipe.current, usual) : usual)
}

function loadRecipe(path: string): Promise<void> {
  return useActivity().attempt('Loading the recipe', async (options) =>
    useRecipe().replace(await useScanSession().fitted(await call('loadRecipe', { path }, options))),
  )
}

async function saveRecipe(): Promise<void> {
  const name = `${withoutExtension(useResults().info?.name ?? 'scan')}.recipe.json`
  const path = await useFileChooser().chooseSavePath('Save the recipe', name)
  if (!path) return
  await useActivity().attempt('Saving the recipe', async (options) => {
    await call('saveRecipe', { path, recipe: useRecipe().current }, options)
    useActivity().tell(note('file-written', `Saved ${path}.`))
  })
}

function copyCommand(): Promise<void> {
  return useActivity().attempt('Copying', async () => {
    const text = await call('command', { path: useScan().path ?? '', recipe: useRecipe().current })
    const copied = await navigator.clipboard.writeText(text).then(
      () => true,
      () => false,
    )
    useActivity().tell(
      copied
        ? note('copied', `Copied:\n${text}`)
        : warning(
            'clipboard-closed',
            `The clipboard is closed to this page. Copy the command from here:\n${text}`,
          ),
    )
  })
}
