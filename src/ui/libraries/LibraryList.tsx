import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { describeContent } from '../../data/libraries/describe';
import type { Listed } from '../../data/libraries/open';
import { Button } from '../controls/Button';
import { Confirm } from '../controls/Confirm';
import { inBackground } from '../runner/background';
import { announceChange } from '../state/changes';
import { tellFailure } from '../state/toasts';
import { formatBytes } from '../../core/model/units';

export function LibraryList({ libraries }: { libraries: readonly Listed[] }): ReactNode {
  const [removing, setRemoving] = useState<string>();
  function remove(name: string): void {
    inBackground('removeLibrary', name).then(() => announceChange('libraries'), tellFailure);
  }
  return (
    <div className="wide-table">
      <table className="table" aria-label="Libraries">
        <thead>
          <tr>
            <th>Name</th>
            <th>Holds</th>
            <th>Release</th>
            <th className="number">Size</th>
            <th>
              <span className="visually-hidden">Remove</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {libraries.map((library) => (
            <tr key={library.name}>
              <th scope="row">
                <code>{library.name}</code>{' '}
                {library.sample && <span className="badge">sample</span>}
              </th>
              <td>{describeContent(library)}</td>
              <td title={library.origin}>{library.release}</td>
              <td className="number">{formatBytes(library.bytes)}</td>
              <td className="number">
                {!library.sample && (
                  <Button
                    variant="quiet"
                    icon={Trash2}
                    title={`Remove ${library.name}`}
                    onClick={() => setRemoving(library.name)}
                  />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {removing && (
        <Confirm
          verb="Remove"
          object={removing}
          onConfirm={() => remove(removing)}
          onClose={() => setRemoving(undefined)}
        >
          Results that used it stay in the history. To search it again, you will have to import it
          again.
        </Confirm>
      )}
    </div>
  );
}
