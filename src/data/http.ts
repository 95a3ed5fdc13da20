import { InputError } from '../core/model/errors';
import { inflated } from './inflate';
import { getAddress, SERVICES, type Service, type Settings } from './settings';

/** A service gave no usable answer, as opposed to answering that it has no such thing. */
export class Unavailable extends InputError {
  /** Whether other requests would fail too just now. */
  lasting = false;
}

/** Turns a service's failure into a value, for `catch`. Any other error passes on. */
export function asUnavailable(error: unknown): Unavailable {
  if (error instanceof Unavailable) return error;
  throw error;
}

export interface Reply {
  status: number;
  headers: Headers;
  /** Inflated, if the body was gzip. */
  text: string;
}

export interface Pace {
  /** The waits before each further try of a request that a busy service turned down. */
  retryMs: readonly number[];
  /** How long a service may stay silent. */
  silenceMs: number;
  /** Between two looks at a remote job; EBI's own client waits as long. */
  pollMs: number;
}

const USUAL_PACE: Pace = { retryMs: [1000, 3000, 9000], silenceMs: 30_000, pollMs: 3000 };

const LONGEST_WAIT_MS = 60_000;

/** The settings of a server's jobs, which ask no address at all. */
export const ISOLATED: Settings = Object.freeze({ offline: true });

/** Takes a host name as an address spells it. */
export const isLoopback = (host: string): boolean =>
  /^(localhost|127(\.\d+){3}|\[::1\])$/.test(host);

/** A `patina serve` that the user has named. */
export interface ServerAccess {
  address: string;
  token?: string;
}

type Form = URLSearchParams | FormData | Blob;

/** A page is told no more of a refused origin than of a server that is down. */
function serverHint(): string {
  const { origin } = (globalThis as { location?: { origin: string } }).location ?? {};
  return `Check its address, and that it runs${origin ? ` with --allow-origin ${origin}` : ''}.`;
}

export const sleep = (ms: number): Promise<void> => new Promise((done) => setTimeout(done, ms));

/** InterPro answers 408 while it is still computing. */
const isBusy = (status: number): boolean => status === 408 || status === 429 || status >= 500;

/** Requests to a public service, with no credentials and no headers of ours, or to a user's server. */
export class Client {
  readonly title: string;
  readonly base: string;
  private readonly server?: ServerAccess;

  constructor(
    service: Service | ServerAccess,
    private readonly settings: Settings,
    readonly pace: Pace = USUAL_PACE,
  ) {
    if (typeof service === 'string') {
      this.title = SERVICES[service].title;
      this.base = getAddress(settings, service);
    } else {
      this.server = service;
      this.title = `The server at ${service.address}`;
      this.base = service.address;
    }
  }

  unavailable(what: string, hint = 'Try again later.'): Unavailable {
    return new Unavailable(`${this.title} ${what}.`, hint);
  }

  down(what: string, hint?: string): Unavailable {
    return Object.assign(this.unavailable(what, hint), { lasting: true });
  }

  unreadable(hint?: string): Unavailable {
    return this.unavailable('sent a reply that Patina cannot read', hint);
  }

  /** The address of a path, or of a link that the service gave, if it may be asked. */
  address(path: string): string {
    if (this.settings === ISOLATED) {
      throw this.down(
        'was not asked, because a server does not fetch entries',
        'Send the data itself.',
      );
    }
    const address = /^https?:/.test(path) ? path : this.base + path;
    if (!/^https?:/.test(address) || !URL.canParse(address)) {
      throw this.unavailable(`has the invalid address ${this.base}`, 'Correct it in the settings.');
    }
    if (this.settings.offline && !isLoopback(new URL(address).hostname)) {
      throw this.unavailable(
        'was not asked, because Patina is set to work offline',
        'Change that in the settings (on the command line, PATINA_OFFLINE=0).',
      );
    }
    return address;
  }

  /** Waits for the next thing from the service, and gives the request up after a long silence. */
  private async withTimeout<T>(waiting: Promise<T>, request: AbortController): Promise<T> {
    const timer = setTimeout(() => request.abort(), this.pace.silenceMs);
    try {
      return await waiting;
    } catch {
      const what = request.signal.aborted ? 'does not answer' : 'cannot be reached';
      throw this.down(what, this.server ? serverHint() : 'Check the connection, and try again.');
    } finally {
      clearTimeout(timer);
    }
  }

  private async *streamBytes(
    response: Response,
    request: AbortController,
  ): AsyncGenerator<Uint8Array> {
    const reader = response.body?.getReader();
    try {
      while (reader) {
        const { done, value } = await this.withTimeout(reader.read(), request);
        if (done) return;
        yield value;
      }
    } finally {
      request.abort();
    }
  }

  /** Sends a GET, or a POST if there is a form, and tries again while the service is busy. */
  async open(
    path: string,
    form?: Form,
  ): Promise<{ response: Response; stream: AsyncIterable<Uint8Array> }> {
    const address = this.address(path);
    const init: RequestInit = {
      method: form ? 'POST' : 'GET',
      body: form,
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      headers: this.server?.token ? { Authorization: `Bearer ${this.server.token}` } : {},
      // The user has agreed to send sequences to this server, and to no other.
      redirect: this.server ? 'error' : 'follow',
    };
    for (let tries = 0; ; tries++) {
      const request = new AbortController();
      const { signal } = request;
      const response = await this.withTimeout(fetch(address, { ...init, signal }), request);
      // After a server error a job may have started all the same, so it is not sent twice.
      const final = tries === this.pace.retryMs.length || (form && response.status !== 429);
      // A server of ours says why it is busy.
      if (!isBusy(response.status) || (final && this.server && response.status === 429)) {
        return { response, stream: this.streamBytes(response, request) };
      }
      request.abort();
      const asked = 1000 * Number(response.headers.get('Retry-After'));
      if (final || asked > LONGEST_WAIT_MS) {
        const what = `is busy or not working (status ${response.status})`;
        // A 408 or 500 may concern this one entry alone.
        throw [408, 500].includes(response.status) ? this.unavailable(what) : this.down(what);
      }
      await sleep(Math.max(asked || 0, this.pace.retryMs[tries]));
    }
  }

  /** A whole reply, of any status that is an answer: 204, 400, 404, 410 and a server's refusals too. */
  async ask(path: string, form?: Form): Promise<Reply> {
    const { response, stream } = await this.open(path, form);
    const decoder = new TextDecoder();
    let text = '';
    try {
      for await (const bytes of inflated(stream)) text += decoder.decode(bytes, { stream: true });
    } catch (error) {
      throw error instanceof Unavailable ? error : this.unavailable('sent damaged data');
    }
    const { status, ok, headers } = response;
    if (!ok && !this.server && ![400, 404, 410].includes(status)) {
      throw this.unavailable(`refused the request (status ${status})`);
    }
    if (ok && /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body)/i.test(text.slice(0, 300))) {
      throw this.unavailable(
        'sent a web page in place of data',
        'If this network needs a sign-in, sign in; otherwise try again later.',
      );
    }
    return { status, headers, text };
  }
}
