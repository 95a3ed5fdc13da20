import type { Parameter } from '../../core/model/analysis';
import { InputError } from '../../core/model/errors';
import type { JobStatus, ResultType } from '../../core/model/job';
import { printable, type AtLeast, type RemoteJob } from '../../core/model/remote';
import { asUnavailable, Unavailable, type Client, type Reply } from '../http';

export interface Submitted {
  tool: string;
  id: string;
}

/** The service's words for a job's status. `ERROR` and `NOT_FOUND` are not statuses. */
export const STATUS_WORDS: Readonly<Record<string, JobStatus | undefined>> = {
  PENDING: 'queued',
  QUEUED: 'queued',
  RUNNING: 'running',
  FINISHED: 'done',
  FAILURE: 'failed',
};

const ENTITIES: Record<string, string> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  apos: "'",
  '#39': "'",
};

/** The texts of the elements with this name. The service's XML is flat enough for that. */
export function texts(xml: string, tag: string): string[] {
  const found = [...xml.matchAll(new RegExp(`<${tag}>([^<]*)</${tag}>`, 'g'))];
  const unescape = (text: string): string =>
    text.replace(/&(lt|gt|amp|quot|apos|#39);/g, (_, name: string) => ENTITIES[name]);
  return found.map(([, text]) => printable(unescape(text)).trim());
}

export const isJobId = (text: string): boolean => /^\w[\w.-]{0,199}$/.test(text);

/** The requests of EBI's Job Dispatcher, which `patina serve` answers too. */
export class Dispatcher {
  private readonly listed = new Map<string, string[]>();

  constructor(
    readonly client: Client,
    private readonly email = '',
    private readonly interproscan?: string,
  ) {}

  private refusal({ status, text }: Pick<Reply, 'status' | 'text'>): Unavailable {
    const reason = texts(text, 'description').join(' ').slice(0, 1000) || `Status ${status}.`;
    return new Unavailable(`${this.client.title} refused the request.`, reason);
  }

  /** The text of a reply that is not a refusal. */
  protected async askForText(path: string, form?: URLSearchParams | FormData): Promise<string> {
    const reply = await this.client.ask(path, form);
    if (reply.status < 300) return reply.text;
    throw this.refusal(reply);
  }

  /** What the service says of itself only improves on what is known, so it may fail. */
  private async optional(path: string, tag: string): Promise<string[]> {
    const text = await this.askForText(path).catch(asUnavailable);
    return text instanceof Unavailable ? [] : texts(text, tag);
  }

  private async allowed(tool: string, name: string, { atLeast, known }: AtLeast): Promise<string> {
    const path = `/${tool}/parameterdetails/${name}`;
    const listed = this.listed.get(path) ?? (await this.optional(path, 'value'));
    this.listed.set(path, listed);
    const numbers = listed.filter((value) => value && Number.isFinite(Number(value)));
    const values = [...(numbers.length ? numbers : known)].sort((a, b) => Number(a) - Number(b));
    const value = values.find((each) => Number(each) >= atLeast);
    if (value) return value;
    throw new InputError(
      `EBI's ${tool} takes at most ${values.at(-1)} for ${name}, not ${atLeast}.`,
      'Ask for less, or run without -remote.',
    );
  }

  async submit(job: RemoteJob): Promise<Submitted> {
    const interproscan = this.interproscan ? [this.interproscan] : ['iprscan6', 'iprscan5'];
    for (const tool of job.tool === 'interproscan' ? interproscan : [job.tool]) {
      const form = new URLSearchParams({ email: this.email, title: 'Patina' });
      for (const [name, value] of Object.entries(job.parameters)) {
        form.set(name, typeof value === 'string' ? value : await this.allowed(tool, name, value));
      }
      const { status, text } = await this.client.ask(`/${tool}/run`, form);
      if (status === 200 && isJobId(text.trim())) return { tool, id: text.trim() };
      if (status === 404 || status === 410) continue;
      const reason = texts(text, 'description').join(' ').replace(/\.$/, '') || `status ${status}`;
      throw new InputError(
        `EBI refused the job: ${reason}.`,
        'Change the options, or run without -remote.',
      );
    }
    throw this.client.unavailable(`has no tool ${job.tool}`, 'Check its address in the settings.');
  }

  /** `ERROR` also stands for a service that cannot be reached just now. */
  async status({ tool, id }: Submitted): Promise<string> {
    const reply = await this.client.ask(`/${tool}/status/${id}`).catch(asUnavailable);
    if (reply instanceof Unavailable) return 'ERROR';
    return reply.status === 200 ? reply.text.trim() : 'NOT_FOUND';
  }

  async result({ tool, id }: Submitted, types: readonly string[]): Promise<string> {
    const offered = await this.optional(`/${tool}/resulttypes/${id}`, 'identifier');
    for (const type of types.filter((each) => !offered.length || offered.includes(each))) {
      const { status, text } = await this.client.ask(`/${tool}/result/${id}/${type}`);
      if (status < 300) return text;
    }
    throw this.client.unavailable(`has no result of job ${id} that Patina can read`);
  }

  async resultTypes({ tool, id }: Submitted): Promise<ResultType[]> {
    const xml = await this.askForText(`/${tool}/resulttypes/${id}`);
    const items = xml.split('</type>').slice(0, -1);
    return items.map((item) => ({
      name: texts(item, 'identifier')[0] ?? '',
      description: texts(item, 'description')[0] ?? '',
      mediaType: texts(item, 'mediaType')[0] ?? 'application/octet-stream',
      extension: texts(item, 'fileSuffix')[0] ?? 'bin',
    }));
  }

  /** A result as it comes, whatever it holds. */
  async resultBytes({ tool, id }: Submitted, name: string): Promise<AsyncIterable<Uint8Array>> {
    const path = `/${tool}/result/${id}/${encodeURIComponent(name)}`;
    const { response, stream } = await this.client.open(path);
    if (response.ok) return stream;
    throw this.refusal({ status: response.status, text: await response.text() });
  }

  async parameters(tool: string): Promise<Parameter[]> {
    const parameters: Parameter[] = [];
    for (const name of texts(await this.askForText(`/${tool}/parameters`), 'id')) {
      const xml = await this.askForText(`/${tool}/parameterdetails/${encodeURIComponent(name)}`);
      // A value's properties have elements called `value` too.
      const items = xml.replace(/<properties>.*?<\/properties>/gs, '').split(/<value>\s*(?=<[^/])/);
      const preset = items.find((item) => texts(item, 'defaultValue')[0] === 'true');
      const values = items.flatMap((item) => texts(item, 'value'));
      parameters.push({
        name,
        description: texts(xml, 'description')[0] ?? '',
        type: texts(xml, 'type')[0] ?? 'STRING',
        default: preset && texts(preset, 'value')[0],
        values: values.length ? values : undefined,
      });
    }
    return parameters;
  }
}
