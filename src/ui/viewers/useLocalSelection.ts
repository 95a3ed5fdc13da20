import { useMemo, useState } from 'react';
import type { Selection } from '../../core/model/selection';
import type { SelectionProps } from './viewer';

/**
 * The shared selection in a viewer's own terms, such as a node or a block of columns. These can say
 * more than a selection does (where the cursor is), so they are kept until the selection or `read`
 * changes. A `passing` change, during a drag, is shown but not yet shared.
 */
export function useLocalSelection<Local>(
  { selection, onSelect }: SelectionProps,
  read: (selection: Selection) => Local,
  write: (local: Local) => Selection,
): [Local, (local: Local, passing?: boolean) => void] {
  const [own, setOwn] = useState<{ local: Local; selection: Selection; read: unknown }>();
  const shown = useMemo(
    () => (own?.selection === selection && own.read === read ? own.local : read(selection)),
    [own, selection, read],
  );
  function select(local: Local, passing = false): void {
    const shared = passing ? selection : write(local);
    setOwn({ local, selection: shared, read });
    if (!passing) onSelect(shared);
  }
  return [shown, select];
}
