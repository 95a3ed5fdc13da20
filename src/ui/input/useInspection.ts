import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { Inspection } from '../../browser/tasks/input';
import { LABEL } from '../../history/records';
import { inBackground } from '../runner/background';
import { EXAMPLE, EXAMPLE_INSPECTION } from '../state/example';
import { useWorkbench } from '../state/workbench';

const TYPING_PAUSE_MS = 150;

export interface InputState {
  empty: boolean;
  /** With neither of these, the input is being read. */
  found?: Inspection;
  error?: Error;
}

/** What the input holds, as a worker reads it whenever typing pauses. */
export function useInspection(): InputState {
  const current = useWorkbench((state) => state.draft);
  const [draft, settle] = useState(current);
  useEffect(() => {
    const timer = setTimeout(() => settle(current), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [current]);

  const empty = !draft.text.trim() && !draft.attachments.length;
  const example = draft.text === EXAMPLE.text && !draft.attachments.length;
  // What a label stands for changes with the history.
  const topic = LABEL.test(draft.text.trim().toUpperCase()) ? 'history' : 'draft';
  const { data, error } = useQuery({
    queryKey: [topic, draft.text, draft.attachments.map(({ id }) => id)],
    queryFn: () => inBackground('inspectDraft', draft),
    enabled: !empty && !example,
    gcTime: 0,
  });
  return error ? { empty, error } : { empty, found: example ? EXAMPLE_INSPECTION : data };
}
