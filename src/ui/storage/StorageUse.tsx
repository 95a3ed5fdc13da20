import { useQuery } from '@tanstack/react-query';
import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../controls/Button';
import { tell } from '../state/toasts';
import { formatBytes } from '../../core/model/units';
import { askToPersist, readUsage, STORAGE_EXPIRES, useKeeping } from './keeping';

/** How much the browser keeps, and how safely. It is read anew when `topic` is announced. */
export function StorageUse({ topic }: { topic: 'history' | 'libraries' }): ReactNode {
  const { obstacle } = useKeeping();
  const { data, refetch } = useQuery({
    queryKey: [topic, 'usage'],
    queryFn: readUsage,
    staleTime: 0,
  });
  if (!data || obstacle) return null;
  const { used, quota, persistent } = data;

  async function ask(): Promise<void> {
    if (await askToPersist(true)) await refetch();
    else
      tell(
        'The browser declined. It often agrees once Patina is installed or bookmarked. Meanwhile, export what matters.',
      );
  }

  return (
    <div className="toolbar muted small">
      <span className="spacer">
        Patina uses {formatBytes(used)} of the {formatBytes(quota)} that this browser offers.{' '}
        {STORAGE_EXPIRES
          ? 'The browser deletes it after seven days without a visit.'
          : persistent
            ? 'It stays until you clear it.'
            : 'The browser may clear it if the disk fills up.'}
      </span>
      {!persistent && !STORAGE_EXPIRES && (
        <Button variant="quiet" icon={ShieldCheck} onClick={() => void ask()}>
          Ask it not to
        </Button>
      )}
    </div>
  );
}
