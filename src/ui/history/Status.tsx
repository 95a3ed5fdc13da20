import { useEffect, useState, type ReactNode } from 'react';
import { secondsLeft } from '../../runtime/progress';
import { roughly } from '../../core/model/words';
import type { Row, RowStatus } from '../../history/records';
import { ProgressBar } from '../controls/ProgressBar';
import { LONG_SECONDS, useProgress, type StepProgress } from '../state/progress';

export const STATUS_WORDS: Record<RowStatus, string> = {
  queued: 'Queued',
  running: 'Running',
  done: 'Done',
  failed: 'Failed',
  cancelled: 'Cancelled',
  skipped: 'Skipped',
  interrupted: 'Interrupted',
};

function useNow(): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 500);
    return () => clearInterval(timer);
  }, []);
  return now;
}

/** By the pace so far; until that tells, by what was expected of the step, if that is long. */
function timeLeft(
  { fraction = 0, expected = 0, started, threads }: StepProgress,
  now: number,
): number | undefined {
  const elapsed = (now - started) / 1000;
  const planned = expected / threads - elapsed;
  return secondsLeft(fraction, elapsed) ?? (planned >= LONG_SECONDS ? planned : undefined);
}

/** A running step's progress, and the time that it has left. */
export function Running({ row, brief }: { row: Row; brief?: boolean }): ReactNode {
  const progress = useProgress((all) => all[row.label]);
  const now = useNow();
  if (!progress) return <span className="muted">Running</span>;
  if (progress.needsRoom) return <span className="status interrupted">Waiting for room</span>;
  const { fraction = 0, activity } = progress;
  const left = timeLeft(progress, now);
  const words = [
    brief ? undefined : activity,
    `${Math.floor(100 * fraction)}%`,
    left && `${roughly(left)} left`,
  ];
  return (
    <div className="running">
      <span className="muted">{words.filter(Boolean).join(' · ')}</span>
      <ProgressBar label={`Progress of ${row.label}`} fraction={fraction} />
    </div>
  );
}
