import './libraries.css';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { mergeSettings } from '../../data/settings';
import { ownSettings, siteSettings } from '../../browser/settings';
import { Button } from '../controls/Button';
import { Pending } from '../controls/Notice';
import { ProgressBar } from '../controls/ProgressBar';
import { Servers } from '../remote/Servers';
import { inBackground } from '../runner/background';
import { StorageUse } from '../storage/StorageUse';
import { Downloads } from './Downloads';
import { FileImport } from './FileImport';
import { useImport, type RunningImport } from './imports';
import { LibraryList } from './LibraryList';
import { ServiceSettings } from './ServiceSettings';

function ImportProgress({ title, fraction, activity, stop }: RunningImport): ReactNode {
  return (
    <div className="stack sunken">
      <div className="toolbar">
        <strong>Importing {title}</strong>
        <span className="muted small spacer">
          {[fraction > 0 && `${Math.floor(100 * fraction)}%`, activity].filter(Boolean).join(', ')}
        </span>
        <Button onClick={stop}>Stop</Button>
      </div>
      <ProgressBar label="Import" fraction={fraction} />
    </div>
  );
}

export function LibrariesScreen(): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['libraries', 'listed'],
    queryFn: () => inBackground('listLibraries'),
  });
  const { data: settings } = useQuery({
    queryKey: ['settings'],
    queryFn: () => Promise.all([siteSettings(), ownSettings()]),
  });
  const { running } = useImport();
  const taken = (data ?? []).filter(({ sample }) => !sample).map(({ name }) => name);
  return (
    <div className="screen libraries">
      <h1>Libraries and settings</h1>
      <section className="card stack">
        <div className="toolbar">
          <h2 className="spacer">In this browser</h2>
          <FileImport taken={taken} busy={!!running} />
        </div>
        <p className="muted small">
          Choose a library with <code>-d</code>, as in <code>search -d pdb_seq</code>. You can
          import FASTA, a table, UniProt text, HMMER3 profiles or prosite.dat, gzipped or not. A
          library that has the name of a sample replaces that sample.
        </p>
        {running && <ImportProgress {...running} />}
        {(error || !data) && <Pending error={error} />}
        {data && <LibraryList libraries={data} />}
        <StorageUse topic="libraries" />
      </section>
      {settings && <Downloads settings={mergeSettings(settings)} taken={taken} busy={!!running} />}
      <Servers />
      {settings && <ServiceSettings site={settings[0]} own={settings[1]} />}
    </div>
  );
}
