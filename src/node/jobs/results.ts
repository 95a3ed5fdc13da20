import { mkdir, writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { writeNatural } from '../../core/formats/write';
import { zipFiles } from '../../core/formats/zipFiles';
import type { Warn } from '../../core/model/context';
import type { ResultType } from '../../core/model/job';
import { toJson } from '../../core/model/json';
import type { Output, SideResult } from '../../core/model/output';
import { readDisk } from '../files';
import { writeOutputLines } from '../../core/tools/server/outputFile';
import { describeProvenance, stepFolderName } from '../../runtime/outFolder';
import type { FinishedRun } from '../../runtime/run';
import { RESULTS } from './job';
import type { StoredJob } from './store';

export interface Finished extends FinishedRun {
  /** Those of reading the input and writing the result. */
  warnings: string[];
  /** Whether it may be one step of a macro that runs elsewhere, which needs the whole output. */
  forPatina: boolean;
}

interface Result extends ResultType {
  content: Iterable<string> | AsyncIterable<Uint8Array>;
}

const TEXT = { mediaType: 'text/plain', extension: 'txt' };

function standardResult(name: keyof typeof RESULTS, type: typeof TEXT, content: string[]): Result {
  const { mediaType, extension } = type;
  return { name, description: RESULTS[name], mediaType, extension, content };
}

function sideResult(prefix: string, tool: string, { name, value }: SideResult, warn: Warn): Result {
  const description = `A side result of ${tool}`;
  if (value.kind === 'files') {
    const type = { description, mediaType: 'application/zip', extension: 'zip' };
    return { ...type, name: `${prefix}${name}.zip`, content: zipFiles(name, value, readDisk) };
  }
  const { text, mediaType, extension } = writeNatural(value, warn);
  const type = { description, mediaType, extension: extname(name).slice(1) || extension };
  return { ...type, name: prefix + name, content: [text] };
}

function formatLog(steps: readonly Output[], others: readonly string[]): string[] {
  const lines = steps.flatMap(({ provenance, notes, warnings }) => {
    const { tool, conversions, method } = provenance;
    return [
      ...[...conversions, `${method}.`, ...notes].map((line) => `${tool}: ${line}`),
      ...warnings.map((line) => `warning: ${tool}: ${line}`),
    ];
  });
  return [...lines, ...others.map((line) => `warning: ${line}`)].map((line) => `${line}\n`);
}

/** One at a time, so that only one is in memory as text. The log comes last, to hold every warning. */
function* renderResults(finished: Finished): Generator<Result> {
  const { steps, last, written, forPatina } = finished;
  const warnings = [...finished.warnings];
  const warn: Warn = (message) => void warnings.push(message);
  const alike = written.every(({ extension }) => extension === written[0].extension);
  const texts = written.map(({ text }) => text);
  yield standardResult('out', alike ? written[0] : TEXT, texts);
  for (const [index, { provenance, sides }] of steps.entries()) {
    const prefix = steps.length > 1 ? `${stepFolderName(index, provenance.tool)}.` : '';
    for (const side of sides) yield sideResult(prefix, provenance.tool, side, warn);
  }
  if (forPatina) {
    const sides = last[0].sides.filter(({ value }) => value.kind !== 'files');
    const type = { mediaType: 'application/jsonl', extension: 'jsonl' };
    yield standardResult('output', type, writeOutputLines({ ...last[0], sides }));
  }
  const json = { mediaType: 'application/json', extension: 'json' };
  yield standardResult('provenance', json, [`${toJson(steps.map(describeProvenance), 2)}\n`]);
  yield standardResult('log', TEXT, formatLog(steps, warnings));
}

export async function writeResults(job: StoredJob, finished: Finished): Promise<ResultType[]> {
  await mkdir(job.path('results'));
  const types: ResultType[] = [];
  for (const { content, ...type } of renderResults(finished)) {
    await writeFile(job.path('results', types.length), content, { flush: true });
    types.push(type);
  }
  return types;
}
