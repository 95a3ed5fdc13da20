import './remote.css';
import { useMutation } from '@tanstack/react-query';
import { Plus, RefreshCw, Trash2 } from 'lucide-react';
import { useState, type ComponentProps, type FormEvent, type ReactNode } from 'react';
import { InputError } from '../../core/model/errors';
import { serverToolName } from '../../core/model/remote';
import { count } from '../../core/model/words';
import { findServer, removeServer, saveServer, type AddedServer } from '../../browser/servers';
import { browserSettings } from '../../browser/settings';
import { Button } from '../controls/Button';
import { Checkbox } from '../controls/Checkbox';
import { ErrorNotice } from '../controls/Notice';
import { TextField } from '../controls/TextField';
import { announceChange } from '../state/changes';
import { toHref } from '../state/route';
import { tell, tellFailure } from '../state/toasts';
import { useServers } from './useServers';

type Typed = Pick<AddedServer, 'address' | 'name' | 'token'>;

const BLANK = { address: '', token: '', name: '' };

function change(work: Promise<void>): void {
  work.then(() => announceChange('servers'), tellFailure);
}

/** Adding a server again brings its tools and its token up to date. */
async function addServer(typed: Typed): Promise<void> {
  const { fetchServer } = await import('../../data/remote/server');
  const server = await fetchServer(typed, await browserSettings());
  const known = await findServer(server.name);
  if (known && known.address !== server.address) {
    throw new InputError(
      `The server at ${known.address} is already called ${server.name}.`,
      'Give this one another name.',
    );
  }
  await saveServer({ ...server, all: known?.all });
  announceChange('servers');
  const { unread } = server.catalog;
  const left = unread
    ? ` Patina left out ${count(unread, 'tool')} that only a later version can use.`
    : '';
  tell(`The tools of ${server.name} are ready.${left}`, { tone: unread ? 'warning' : 'info' });
}

function ServerItem({ server }: { server: AddedServer }): ReactNode {
  const { name, address, catalog } = server;
  const [all, setAll] = useState(server.all ?? false);
  function offerAll(checked: boolean): void {
    setAll(checked);
    change(saveServer({ ...server, all: checked }));
  }
  const programs = catalog.tools.filter(({ program }) => program);
  return (
    <li className="stack">
      <div className="toolbar">
        <strong>{name}</strong>
        <span className="muted spacer">{address}</span>
        <Button
          variant="quiet"
          icon={RefreshCw}
          title={`Update the tools of ${name}`}
          onClick={() => void addServer(server).catch(tellFailure)}
        />
        <Button
          variant="quiet"
          icon={Trash2}
          title={`Remove the server ${name}`}
          onClick={() => change(removeServer(name))}
        />
      </div>
      <p className="server-programs small">
        {programs.map((tool) => (
          <span key={tool.name}>
            <a href={toHref('help', { tool: serverToolName(name, tool.name) })}>
              <code>{serverToolName(name, tool.name)}</code>
            </a>{' '}
            <span className="muted">{tool.program}</span>
          </span>
        ))}
        {!programs.length && <span className="muted">This server offers no native program.</span>}
      </p>
      <Checkbox
        label={`Also offer Patina’s own tools there, such as ${serverToolName(name, 'leaf')}`}
        checked={all}
        onChange={offerAll}
      />
    </li>
  );
}

export function Servers(): ReactNode {
  const servers = useServers();
  const [typed, setTyped] = useState(BLANK);
  const adding = useMutation({ mutationFn: addServer, onSuccess: () => setTyped(BLANK) });
  function submit(event: FormEvent): void {
    event.preventDefault();
    adding.mutate(typed);
  }
  const field = (key: keyof typeof BLANK): Omit<ComponentProps<typeof TextField>, 'label'> => ({
    value: typed[key],
    autoComplete: 'off',
    onChange: (text) => setTyped({ ...typed, [key]: text.trim() }),
  });
  return (
    <section className="card stack servers">
      <h2>Servers</h2>
      <p className="muted small">
        A lab can offer native programs with{' '}
        <code>patina serve --allow-origin {location.origin}</code>. Add its address, and you can use
        them like any other tool. Patina asks you each time before it sends sequences there.
      </p>
      {servers.length > 0 && (
        <ul aria-label="Servers">
          {servers.map((server) => (
            <ServerItem key={server.name} server={server} />
          ))}
        </ul>
      )}
      <form onSubmit={submit}>
        <TextField
          label="Server address"
          inputMode="url"
          placeholder="http://127.0.0.1:8642"
          {...field('address')}
        />
        <TextField label="Token, if it has one" type="password" {...field('token')} />
        <TextField label="Name in macros" placeholder="its own" {...field('name')} />
        <Button type="submit" icon={Plus} disabled={!typed.address || adding.isPending}>
          Add server
        </Button>
      </form>
      <ErrorNotice error={adding.error} />
    </section>
  );
}
