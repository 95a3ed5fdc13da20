import { printCall, printValue } from '../core/macro/print';
import type { OptionValue } from '../core/model/options';
import type { Provenance } from '../core/model/output';
import { list } from '../core/model/words';
import { listInputs, type Row } from './records';

export interface Fact {
  term: string;
  lines: string[];
}

function describeValue(value: OptionValue | undefined): string {
  if (value === undefined) return 'not set';
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return printValue(value);
}

/** How a row's output was made, as the page and a synthesis list it. */
export function provenanceFacts(row: Row, provenance: Provenance): Fact[] {
  const { method, conversions, options, library, citations, version } = provenance;
  const settings = Object.entries(options).map(([n, value]) => `-${n} ${describeValue(value)}`);
  const facts: Fact[] = [
    { term: 'Step', lines: [`${printCall(row.call)}, on ${list(listInputs(row))}`] },
    { term: 'Method', lines: [...conversions, `${method}.`] },
    { term: 'Options', lines: settings.length ? [settings.join(', ')] : [] },
    { term: 'Library', lines: library ? [library] : [] },
    { term: 'References', lines: citations },
    { term: 'Made', lines: [`${new Date(row.created).toLocaleString()}, by Patina ${version}`] },
  ];
  return facts.filter(({ lines }) => lines.length);
}
