import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { SERVICE_NAMES } from '../src/data/settings';

export interface Canned {
  status?: number;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
}

export interface Request {
  /** From the service's name on: `uniprot/uniprotkb/P01133.fasta`. */
  path: string;
  body: string;
  form: URLSearchParams;
  response: ServerResponse;
}

type Reply = string | Uint8Array | Canned;

/** A function that returns nothing answers by itself, or never. */
export type Routes = Record<string, Reply | ((request: Request) => Reply | undefined)>;

/** Stands in for every outside service. A route that ends in `*` fits any rest; others give 404. */
export async function loopback(routes: Routes) {
  const requests: Request[] = [];
  const server = createServer(async (incoming, response) => {
    const path = decodeURIComponent(incoming.url!.slice(1));
    const body = await text(incoming);
    const request = { path, body, form: new URLSearchParams(body), response };
    requests.push(request);
    const fits = (key: string) => key.endsWith('*') && path.startsWith(key.slice(0, -1));
    const route = routes[path] ?? routes[Object.keys(routes).find(fits) ?? ''] ?? { status: 404 };
    response.setHeader('Access-Control-Allow-Origin', '*');
    response.setHeader('Access-Control-Expose-Headers', 'Link, X-Total-Results');
    const reply = typeof route === 'function' ? route(request) : route;
    if (reply === undefined) return;
    const bare = typeof reply === 'string' || reply instanceof Uint8Array;
    const canned: Canned = bare ? { body: reply } : reply;
    response.writeHead(canned.status ?? 200, canned.headers).end(canned.body);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const addressed = (key: (name: string) => string) =>
    Object.fromEntries(SERVICE_NAMES.map((name) => [key(name), `${origin}/${name}`]));
  return {
    origin,
    routes,
    requests,
    paths: () => requests.map(({ path }) => path),
    settings: { offline: true, addresses: addressed((name) => name) },
    env: addressed((name) => `PATINA_URL_${name.toUpperCase()}`),
    close() {
      server.closeAllConnections();
      return new Promise((closed) => server.close(closed));
    },
  };
}

/**
 * A Job Dispatcher whose jobs end at the second look, once `state.hold` is off. `result` gets a
 * job's form, and gives its result or nothing for a failure.
 */
export function dispatcher(result: (form: URLSearchParams) => string | Uint8Array | undefined) {
  const jobs: { tool: string; form: URLSearchParams; looks: number; ended: boolean }[] = [];
  const state = { jobs, hold: false, mostAtOnce: 0 };
  function answer({ path, form }: Request): Reply {
    const [, tool, action, id] = path.split('/');
    const job = jobs[Number(id?.split('-')[1])];
    if (action === 'run') {
      jobs.push({ tool, form, looks: 0, ended: false });
      state.mostAtOnce = Math.max(state.mostAtOnce, jobs.filter(({ ended }) => !ended).length);
      return `${tool}-${jobs.length - 1}`;
    }
    if (action === 'result') return result(job.form) ?? { status: 400 };
    if (action !== 'status') return { status: 404 };
    if (!job) return 'NOT_FOUND';
    if (!job.looks++ || state.hold) return job.looks > 1 ? 'RUNNING' : 'QUEUED';
    job.ended = true;
    return result(job.form) === undefined ? 'FAILURE' : 'FINISHED';
  }
  return Object.assign(state, { routes: { 'dispatcher/*': answer } });
}

/** A search result in EBI's JSON, in which each of the accessions matches the whole query. */
export function searchJson(
  form: URLSearchParams,
  evalues: Record<string, number> = { P68871: 1e-30 },
) {
  const residues = form.get('sequence')!.split('\n')[1];
  const { length } = residues;
  const hits = Object.entries(evalues).map(([accession, evalue]) => ({
    hit_db: 'SP',
    hit_acc: accession,
    hit_id: 'HBB_HUMAN',
    hit_desc: 'Globin',
    hit_len: length,
    hit_hsps: [
      {
        hsp_bit_score: 99,
        hsp_expect: evalue,
        hsp_query_from: 1,
        hsp_query_to: length,
        hsp_hit_from: 1,
        hsp_hit_to: length,
        hsp_qseq: residues,
        hsp_hseq: residues,
      },
    ],
  }));
  return JSON.stringify({ version: 'BLASTP 2.16.0+', query_len: length, db_num: 572970, hits });
}
