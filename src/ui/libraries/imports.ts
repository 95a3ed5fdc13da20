import { proxy } from 'comlink';
import { create } from 'zustand';
import type { LibraryRequest } from '../../browser/tasks/libraries';
import { Cancelled, unwrap, type Outcome } from '../../core/model/errors';
import { describeContent } from '../../data/libraries/describe';
import type { Imported } from '../../data/libraries/importer';
import { spawnWorker } from '../runner/spawn';
import { holdPage } from '../state/holdPage';
import { announceChange } from '../state/changes';
import { tell, tellFailure } from '../state/toasts';
import { askToPersist } from '../storage/keeping';

export interface RunningImport {
  title: string;
  fraction: number;
  activity?: string;
  stop: () => void;
}

/** It goes on while other screens are used. */
export const useImport = create<{ running?: RunningImport }>(() => ({}));

/** Time for a stopped worker to let go of its claim, after which listing frees its parts. */
const RELEASE_MS = 2500;

export async function startImport(title: string, request: LibraryRequest): Promise<void> {
  const worker = spawnWorker();
  const stop = (): void => worker.terminate();
  const report = (fraction: number, activity?: string): void =>
    useImport.setState(({ running }) =>
      running?.stop === stop ? { running: { ...running, fraction, activity } } : {},
    );
  useImport.setState({ running: { title, fraction: 0, stop } });
  const release = holdPage();
  void askToPersist();
  try {
    const { manifest, warnings } = unwrap(
      await worker.call<Outcome<Imported>>((api) => api.runImport(request, proxy(report))),
    );
    const summary = `Imported ${manifest.name}: ${describeContent(manifest)}.`;
    tell([summary, ...warnings].join(' '), { tone: warnings.length ? 'warning' : 'info' });
  } catch (error) {
    if (error instanceof Cancelled) tell('The import was stopped, and nothing was stored.');
    else tellFailure(error);
    setTimeout(() => announceChange('libraries'), RELEASE_MS);
  } finally {
    stop();
    release();
    useImport.setState({ running: undefined });
    announceChange('libraries');
  }
}
