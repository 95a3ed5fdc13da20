import { CloudDownload } from 'lucide-react';
import type { ReactNode } from 'react';
import { downloadAddress, DOWNLOADS } from '../../data/libraries/downloads';
import type { Settings } from '../../data/settings';
import { Button } from '../controls/Button';
import { startImport } from './imports';

interface DownloadsProps {
  settings: Settings;
  taken: readonly string[];
  busy: boolean;
}

export function Downloads({ settings, taken, busy }: DownloadsProps): ReactNode {
  return (
    <section className="card stack">
      <h2>Public libraries</h2>
      <p className="muted small">
        Some publishers do not let a page fetch their files. If an import cannot start, download the
        file with its link, and then import that file.
      </p>
      <div className="wide-table">
        <table className="table" aria-label="Public libraries">
          <tbody>
            {DOWNLOADS.map((download) => {
              const { name, title, megabytes, terms } = download;
              const verb = taken.includes(name) ? 'Update' : 'Import';
              const options = { name, replace: true };
              return (
                <tr key={name}>
                  <th scope="row">
                    <code>{name}</code>
                  </th>
                  <td>
                    <a href={downloadAddress(download, settings)} target="_blank" rel="noreferrer">
                      {title}
                    </a>
                  </td>
                  <td className="muted">{terms}</td>
                  <td className="number">about {megabytes} MB</td>
                  <td className="number">
                    <Button
                      icon={CloudDownload}
                      aria-label={`${verb} ${name}`}
                      disabled={busy}
                      onClick={() => void startImport(title, { source: download, options })}
                    >
                      {verb}
                    </Button>
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </section>
  );
}
