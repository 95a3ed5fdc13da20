import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { Draft } from '../../browser/tasks/input';
import { EXAMPLE } from './example';
import { preferences } from './preferences';
import { goTo } from './route';
import { tell } from './toasts';

interface Workbench {
  draft: Draft;
  /** Attachments from before a reload, while they are on their way from storage. */
  awaited: { id: string; name: string }[];
  macro: string;
  /** The input or output that is shown. */
  opened?: string;
  /** The stage of the macro whose form is open. */
  unfolded?: number;
}

type Kept = Pick<Workbench, 'macro' | 'opened'> & { text: string; files?: Workbench['awaited'] };

/** The editors and the open result outlast a reload. */
export const useWorkbench = create<Workbench>()(
  persist(
    (): Workbench => ({
      draft: { text: EXAMPLE.text, attachments: [] },
      awaited: [],
      macro: EXAMPLE.macro,
    }),
    {
      name: 'patina-workbench',
      version: 1,
      storage: preferences(),
      partialize: ({ draft, awaited, macro, opened }): Kept => ({
        text: draft.text,
        files: [...awaited, ...draft.attachments.map(({ id, file }) => ({ id, name: file.name }))],
        macro,
        opened,
      }),
      merge(kept, initial) {
        if (!kept) return initial;
        const { text, files = [], macro, opened } = kept as Kept;
        return { draft: { text, attachments: [] }, awaited: files, macro, opened };
      },
    },
  ),
);

export function setDraft(change: Partial<Draft>): void {
  useWorkbench.setState(({ draft }) => ({ draft: { ...draft, ...change } }));
}

export function setMacro(macro: string): void {
  useWorkbench.setState({ macro });
}

export function openResult(opened: string | undefined): void {
  useWorkbench.setState({ opened });
}

export function unfoldStage(unfolded: number | undefined): void {
  useWorkbench.setState({ unfolded });
}

/** Replaces what the editors hold. True if that overwrote the user's own work: `message` then offers undo. */
export function replaceEditors(
  change: Partial<Pick<Workbench, 'draft' | 'macro'>>,
  message: string,
): boolean {
  const { draft, macro } = useWorkbench.getState();
  const lost = (old: string, next: string | undefined, example: string): boolean =>
    next !== undefined && ![next, example, ''].includes(old);
  const overwrites =
    lost(macro, change.macro, EXAMPLE.macro) ||
    lost(draft.text, change.draft?.text, EXAMPLE.text) ||
    (change.draft && draft.attachments.length > 0);
  useWorkbench.setState({ ...change, ...(change.draft && { awaited: [] }), unfolded: undefined });
  if (!overwrites) return false;
  const before = { ...(change.draft && { draft }), ...(change.macro !== undefined && { macro }) };
  tell(message, {
    topic: 'editors',
    action: { title: 'Undo', run: () => useWorkbench.setState(before) },
  });
  return true;
}

export function replaceInput(text: string, message: string): boolean {
  return replaceEditors({ draft: { text, attachments: [] } }, message);
}

export function loadExample(macro: string, text = EXAMPLE.text): void {
  replaceEditors(
    { macro, draft: { text, attachments: [] } },
    'The example has filled the editors.',
  );
  goTo('input');
}

/** Starts a new macro from a tool, with its form open. */
export function startWithTool(tool: string): void {
  startWithMacro(tool);
  unfoldStage(0);
}

export function startWithMacro(macro: string): void {
  replaceEditors({ macro }, `The macro is now ${macro}.`);
}
