import { isActive, type JobState } from '../../core/model/job';
import { sleep, Unavailable } from '../http';

const FIRST_WAIT_MS = 100;

/** Long enough for a server to be restarted. */
const MOST_ERRORS = 40;

/** Looks at a job until it has ended: often at first, since most jobs are short. */
export async function pollJob(
  look: () => Promise<JobState>,
  longestWaitMs: number,
  onState?: (state: JobState) => void,
): Promise<JobState> {
  for (let wait = FIRST_WAIT_MS, errors = 0; ; wait *= 1.3) {
    try {
      const state = await look();
      if (!isActive(state)) return state;
      errors = 0;
      onState?.(state);
    } catch (error) {
      if (!(error instanceof Unavailable && error.lasting) || ++errors === MOST_ERRORS) throw error;
    }
    await sleep(Math.min(wait, longestWaitMs));
  }
}
