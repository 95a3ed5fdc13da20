import * as v from 'valibot';
import { InputError } from '../../core/model/errors';
import { JOB_STATUSES, type JobState } from '../../core/model/job';
import { tryParseJson } from '../../core/model/json';
import type { RemoteJob } from '../../core/model/remote';
import { NAME, readCatalog, words, type Catalog } from '../../core/tools/server/catalog';
import type { NamedServer } from '../../core/tools/server/serverTools';
import { Client, type Pace, type ServerAccess } from '../http';
import type { Settings } from '../settings';
import { Dispatcher, isJobId, type Submitted } from './dispatcher';

const time = v.optional(v.number());

const STATE = v.object({
  status: v.picklist(JOB_STATUSES),
  created: time,
  started: time,
  ended: time,
  failure: v.optional(
    v.object({
      type: v.picklist(['input', 'cancelled', 'bug']),
      message: words(5000),
      hint: words(5000),
      source: v.optional(words(300)),
      line: v.optional(v.number()),
    }),
  ),
  progress: v.optional(v.object({ time, message: words(300), fraction: v.optional(v.number()) })),
});

/** An address as it is stored, shown and asked: without a password, a query or a last slash. */
export function serverAddress(typed: string): string {
  const url = URL.canParse(typed.trim()) ? new URL(typed.trim()) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) {
    return url.origin + url.pathname.replace(/\/+$/, '');
  }
  throw new InputError(
    'That is not the address of a server.',
    'Give it as patina serve prints it, such as http://127.0.0.1:8642. Give a token separately.',
  );
}

/** What `patina serve` answers beyond the Job Dispatcher's requests. */
export class PatinaServer extends Dispatcher {
  constructor(access: ServerAccess, settings: Settings, pace?: Pace) {
    super(new Client(access, settings, pace));
    if (access.token && !/^[!-~]+$/.test(access.token)) {
      throw new InputError('The token holds spaces or unusual characters.', 'Copy it again.');
    }
  }

  private unreadable(): InputError {
    return this.client.unreadable('Check that the address is that of patina serve.');
  }

  async catalog(): Promise<Catalog> {
    const catalog = readCatalog(tryParseJson(await this.askForText('/tools')));
    if (catalog) return catalog;
    throw this.unreadable();
  }

  async send(action: 'run' | 'create', tool: string, form: FormData): Promise<Submitted> {
    const id = (await this.askForText(`/${tool}/${action}`, form)).trim();
    if (isJobId(id)) return { tool, id };
    throw this.unreadable();
  }

  override submit({ tool, parameters, uploads = {} }: RemoteJob): Promise<Submitted> {
    const form = new FormData();
    for (const [name, value] of Object.entries(parameters)) {
      form.set(name, typeof value === 'string' ? value : String(value.atLeast));
    }
    for (const [field, { name, text }] of Object.entries(uploads)) {
      form.set(field, new Blob([text]), name);
    }
    return this.send('run', tool, form);
  }

  async state({ tool, id }: Submitted): Promise<JobState> {
    const text = await this.askForText(`/${tool}/job/${id}`);
    const { success, output } = v.safeParse(STATE, tryParseJson(text));
    if (success) return output;
    throw this.unreadable();
  }

  async act(action: 'start' | 'cancel' | 'remove', { tool, id }: Submitted): Promise<void> {
    await this.askForText(`/${tool}/${action}/${id}`, new URLSearchParams());
  }
}

/** Asks a server for its tools. It goes by its own name, unless the user gives it another. */
export async function fetchServer(
  { address, token, name }: ServerAccess & { name?: string },
  settings: Settings,
): Promise<NamedServer & ServerAccess> {
  const [issue] = (name && v.safeParse(NAME, name.toLowerCase()).issues) || [];
  if (issue) throw new InputError(`A server cannot be called “${name}”.`, `${issue.message}.`);
  const access = { address: serverAddress(address), token };
  const catalog = await new PatinaServer(access, settings).catalog();
  return { ...access, name: name?.toLowerCase() || catalog.name, catalog };
}
