import { useCallback } from 'react';
import type { ColumnSummary } from '../../../core/methods/columns/summary';
import { inBackground } from '../../runner/background';
import { useTask } from '../useTask';

export function useSummary(rows?: readonly string[]): { result?: ColumnSummary; error?: unknown } {
  return useTask(useCallback(() => rows && inBackground('summariseColumns', rows), [rows]));
}
