/** The routes. Those of the Job Dispatcher come first; the rest complete BioPerl's job model. */
import { Readable } from 'node:stream';
import { Hono, type Context } from 'hono';
import { toAnalyses } from '../jobs/analyses';
import { sortFields, type Submission } from '../jobs/request';
import { noSuchJob, type StoredJob } from '../jobs/store';
import type { Analysis } from '../../core/model/analysis';
import { describeFailure, InputError, toFailure } from '../../core/model/errors';
import type { JobStatus } from '../../core/model/job';
import type { Catalog } from '../../core/tools/server/catalog';
import { FormReader } from './forms';
import { guards, type Access } from './guards';
import { openApi } from './openApi';
import type { JobQueue } from './queue';
import { Refusal } from './refusal';
import { errorXml, parametersXml, parameterXml, typesXml } from './xml';

const RETRY_SECONDS = 5;

const WORDS: Partial<Record<JobStatus, string>> = {
  created: 'PENDING',
  queued: 'QUEUED',
  running: 'RUNNING',
  done: 'FINISHED',
};

const XML = { 'Content-Type': 'application/xml; charset=utf-8' };

/** A result may be a page or a figure made from a stranger's input, so none may act as this site's. */
const INERT = {
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'; sandbox",
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

function refuse(error: Error, context: Context, log: (line: string) => void): Response {
  if (!(error instanceof InputError)) {
    log(`error: ${error.stack}`);
    return context.body(errorXml('The server had an error. Its log has the details.'), 500, XML);
  }
  const status = error instanceof Refusal ? error.status : 400;
  if (status === 429) context.header('Retry-After', String(RETRY_SECONDS));
  return context.body(errorXml(describeFailure(toFailure(error))), status, XML);
}

export function createApp(
  catalog: Catalog,
  queue: JobQueue,
  access: Access,
  log: (line: string) => void,
): Hono {
  const analyses = toAnalyses(catalog.tools);
  const forms = new FormReader(catalog.mostBytes);

  function requireAnalysis({ req }: Context): Analysis {
    const analysis = analyses.find(({ name }) => name === req.param('tool'));
    if (analysis) return analysis;
    throw new Refusal(404, 'This server has no such analysis.', 'GET /tools lists them.');
  }

  function findJob({ req }: Context): StoredJob | undefined {
    const job = queue.store.find(req.param('id') ?? '');
    return job?.analysis === req.param('tool') ? job : undefined;
  }

  function requireJob(context: Context): StoredJob {
    const job = findJob(context);
    if (job) return job;
    const { message, hint } = noSuchJob(context.req.param('id') ?? '');
    throw new Refusal(404, message, hint);
  }

  async function submit(context: Context, start: boolean): Promise<Response> {
    const { name } = requireAnalysis(context);
    const receive = async (): Promise<Submission> =>
      sortFields(name, await forms.read(context.req.raw), catalog.name);
    const job = await queue.accept(receive, start);
    return context.text(job.id);
  }

  async function sendResult(context: Context): Promise<Response> {
    const { type, bytes } = await requireJob(context).result(context.req.param('type') ?? '');
    const file = type.name.includes('.') ? type.name : `${type.name}.${type.extension}`;
    const charset = type.mediaType.startsWith('text/') ? '; charset=utf-8' : '';
    return context.body(Readable.toWeb(bytes) as ReadableStream, 200, {
      'Content-Type': type.mediaType + charset,
      'Content-Disposition': `attachment; filename="${file.replace(/[^\w.-]/g, '_')}"`,
    });
  }

  async function sendState(job: StoredJob, context: Context): Promise<Response> {
    const { failure, ...state } = await job.state();
    return context.json({ ...state, failure: failure && { ...failure, stack: undefined } });
  }

  const app = new Hono();
  app.use((context, next) => {
    for (const [name, value] of Object.entries(INERT)) context.header(name, value);
    return next();
  });
  app.use(...guards(access));
  app.onError((error, context) => refuse(error, context, log));
  app.notFound((context) =>
    context.body(errorXml('There is no such route. GET /openapi.json lists them.'), 404, XML),
  );

  app.post('/:tool/run', (context) => submit(context, true));
  app.get('/:tool/status/:id', async (context) => {
    const state = await findJob(context)?.state();
    return context.text(state ? (WORDS[state.status] ?? 'FAILURE') : 'NOT_FOUND');
  });
  app.get('/:tool/resulttypes/:id', async (context) =>
    context.body(typesXml(await requireJob(context).resultTypes()), 200, XML),
  );
  app.get('/:tool/result/:id/:type', sendResult);
  app.get('/:tool/parameters', (context) =>
    context.body(parametersXml(requireAnalysis(context).parameters), 200, XML),
  );
  app.get('/:tool/parameterdetails/:name', (context) => {
    const { parameters } = requireAnalysis(context);
    const parameter = parameters.find(({ name }) => name === context.req.param('name'));
    if (parameter) return context.body(parameterXml(parameter), 200, XML);
    throw new Refusal(404, 'There is no such parameter.', 'GET /TOOL/parameters lists them.');
  });

  app.post('/:tool/create', (context) => submit(context, false));
  app.get('/:tool/job/:id', (context) => sendState(requireJob(context), context));
  for (const action of ['start', 'cancel'] as const) {
    app.post(`/:tool/${action}/:id`, async (context) => {
      const job = requireJob(context);
      await queue[action](job);
      return sendState(job, context);
    });
  }
  app.post('/:tool/remove/:id', async (context) => {
    await queue.remove(requireJob(context));
    return context.body(null);
  });
  app.get('/tools', (context) => context.json(catalog));
  app.get('/openapi.json', (context) => context.json(openApi(analyses, Boolean(access.token))));
  app.get('/', (context) =>
    context.text(`Patina ${catalog.patina}, the job server ${catalog.name}. See /openapi.json.\n`),
  );
  return app;
}
