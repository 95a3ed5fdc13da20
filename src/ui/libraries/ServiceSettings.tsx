import { useState, type ReactNode } from 'react';
import { getAddress, SERVICE_NAMES, SERVICES, type Settings } from '../../data/settings';
import { changeSettings, byteStore } from '../../browser/settings';
import { Button } from '../controls/Button';
import { Checkbox } from '../controls/Checkbox';
import { announceChange } from '../state/changes';
import { tell, tellFailure } from '../state/toasts';
import { TextField } from '../controls/TextField';

let saving = Promise.resolve();

/** One after another, since each change reads what the last one wrote. */
function save(change: Settings): void {
  saving = saving
    .then(() => changeSettings(change))
    .then(() => announceChange('settings'), tellFailure);
}

function forgetEntries(): void {
  byteStore
    .remove('entries')
    .then(() => tell('Entries will be fetched again when they are needed.'), tellFailure);
}

export function ServiceSettings({ site, own }: { site: Settings; own: Settings }): ReactNode {
  const [offline, setOffline] = useState(own.offline ?? site.offline ?? false);
  function switchOffline(checked: boolean): void {
    setOffline(checked);
    save({ offline: checked });
  }
  return (
    <section className="card stack">
      <h2>Outside services</h2>
      <p className="muted small">
        A name such as <code>EGF_HUMAN</code> or <code>1reiA</code> that is in neither the history
        nor a library is sent to its database, and the entry is kept for offline use. Sequences are
        sent only by <code>-remote</code> and a server’s tools, and Patina asks you each time.
      </p>
      <div className="toolbar">
        <Checkbox
          label="Work offline: ask no outside service"
          checked={offline}
          onChange={switchOffline}
        />
        <span className="spacer" />
        <Button onClick={forgetEntries}>Forget fetched entries</Button>
      </div>
      <details>
        <summary className="small">Addresses</summary>
        <div className="addresses">
          {SERVICE_NAMES.map((name) => (
            <TextField
              key={name}
              type="url"
              label={SERVICES[name].title}
              placeholder={getAddress(site, name)}
              defaultValue={own.addresses?.[name]}
              onChange={(text) => save({ addresses: { [name]: text.trim() } })}
            />
          ))}
          <TextField
            label="InterProScan’s name at EBI"
            placeholder={site.interproscan ?? 'iprscan6, or else iprscan5'}
            defaultValue={own.interproscan}
            onChange={(text) => save({ interproscan: text.trim() })}
          />
          <TextField
            type="email"
            label="Your e-mail address, for EBI"
            defaultValue={own.email}
            onChange={(text) => save({ email: text.trim() })}
          />
        </div>
      </details>
    </section>
  );
}
