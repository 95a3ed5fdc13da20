import type { Analysis, Parameter } from '../../core/model/analysis';
import { JOB_STATUSES } from '../../core/model/job';
import { VERSION } from '../../core/model/version';

const STRING = { type: 'string' };
const TIME = { type: 'integer', description: 'Milliseconds since 1970' };
const TYPES: Record<string, string> = { BOOLEAN: 'boolean', INTEGER: 'integer', DOUBLE: 'number' };

const reply = (description: string, mediaType: string, schema: object = STRING): object => ({
  description,
  content: { [mediaType]: { schema } },
});

const REFUSAL = reply(
  'Refused, with the reason in <description>: 400 invalid request, 401 wrong token, 403 wrong Host or Origin, 404 no such analysis or job, 413 too large, 429 the server is full',
  'application/xml',
);

const STATE = reply('The state of the job', 'application/json', {
  type: 'object',
  required: ['status'],
  properties: {
    status: { ...STRING, enum: JOB_STATUSES },
    created: TIME,
    started: TIME,
    ended: TIME,
    failure: { type: 'object', properties: { message: STRING, hint: STRING } },
    progress: { type: 'object', properties: { message: STRING, fraction: { type: 'number' } } },
  },
});

const STATUS = reply('NOT_FOUND if there is no such job', 'text/plain', {
  ...STRING,
  enum: ['PENDING', 'QUEUED', 'RUNNING', 'FINISHED', 'FAILURE', 'NOT_FOUND'],
});

const XML = reply('As the Job Dispatcher writes it', 'application/xml');
const CATALOG = reply('The catalogue', 'application/json', { type: 'object' });

const ROUTES: [method: string, path: string, summary: string, reply: object][] = [
  ['get', '/tools', 'Describe every tool, for Patina', CATALOG],
  ['get', '/{tool}/parameters', 'List the parameters of an analysis', XML],
  ['get', '/{tool}/parameterdetails/{name}', 'Describe a parameter', XML],
  ['get', '/{tool}/status/{id}', 'Give the status of a job, as one word', STATUS],
  ['get', '/{tool}/resulttypes/{id}', 'List the results of a job that has ended', XML],
  ['get', '/{tool}/result/{id}/{type}', 'Fetch a result', reply('The file itself', '*/*', {})],
  ['get', '/{tool}/job/{id}', 'Give the status, times, progress and failure of a job', STATE],
  ['post', '/{tool}/start/{id}', 'Start a job that was only created', STATE],
  ['post', '/{tool}/cancel/{id}', 'Stop a job permanently', STATE],
  ['post', '/{tool}/remove/{id}', 'Stop and erase a job', { description: 'The job is removed' }],
];

function toSchema({ type, description, values }: Parameter): object {
  return { type: TYPES[type] ?? 'string', description, enum: values };
}

function submission({ name, category, description, summary }: Analysis, start: boolean): object {
  const form = { schema: { $ref: `#/components/schemas/${name}` } };
  return {
    post: {
      operationId: `${start ? 'run' : 'create'}_${name}`,
      tags: [category],
      summary: start ? summary : `Store a job of ${name}, without starting it`,
      description: start ? description : undefined,
      requestBody: {
        required: true,
        content: { 'multipart/form-data': form, 'application/x-www-form-urlencoded': form },
      },
      responses: { 200: reply('The id of the job', 'text/plain'), default: REFUSAL },
    },
  };
}

/** The OpenAPI description of a server with these analyses. */
export function openApi(analyses: readonly Analysis[], needsToken: boolean): object {
  const paths: Record<string, object> = {};
  const schemas: Record<string, object> = {};
  for (const analysis of analyses) {
    paths[`/${analysis.name}/run`] = submission(analysis, true);
    paths[`/${analysis.name}/create`] = submission(analysis, false);
    const properties = analysis.parameters.map((each) => [each.name, toSchema(each)] as const);
    schemas[analysis.name] = { type: 'object', properties: Object.fromEntries(properties) };
  }
  for (const [method, path, summary, ok] of ROUTES) {
    const parameters = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => {
      return { name, in: 'path', required: true, schema: STRING };
    });
    const operationId = /\/(\w+)/.exec(path)?.[1];
    const responses = { 200: ok, default: REFUSAL };
    paths[path] = { [method]: { operationId, tags: ['Jobs'], summary, parameters, responses } };
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'Patina job server',
      version: VERSION,
      description: 'Runs tools and macros as jobs, in the REST dialect of EBI’s Job Dispatcher.',
    },
    servers: [{ url: '.' }],
    security: needsToken ? [{ token: [] }] : [],
    paths,
    components: { schemas, securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
