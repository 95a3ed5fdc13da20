/** A paragraph for a paper's methods section, from what the steps recorded as they ran. */
import type { Data } from '../core/model/data';
import { parseSegmentName } from '../core/model/sequence';
import { describeData, list } from '../core/model/words';
import { printCall } from '../core/macro/print';

import { listInputs, listTargets } from './records';
import type { InputInfo, Link, Report, Row } from './records';

const MOST_NAMED = 20;

/** Labels only tie the nodes together, and are not printed. */
export type FinishedStep = Pick<Row, 'label' | 'links'> & Report;

/** Data that no step made. */
export type GivenData = Pick<InputInfo, 'label' | 'links' | 'summary'>;

export interface Lineage {
  given: readonly GivenData[];
  /** Each comes after those that it needs. */
  steps: readonly FinishedStep[];
}

export interface Methods {
  paragraph: string;
  /** The paragraph cites them by their places here, from 1. */
  references: string[];
}

/** What an input holds. A reader needs the names of entries, not only their number. */
export function describeGiven(parts: readonly Data[]): string {
  const words = parts.map((part) =>
    part.kind === 'names' ? list(part.names, 'and', MOST_NAMED) : describeData(part),
  );
  return list(words, 'and', 3) || 'none';
}

/** Words for some data, as the step at `index` sees it. */
function refer(labels: readonly string[], index: number, lineage: Lineage): string {
  const places = labels.map((label) => lineage.steps.findIndex((step) => step.label === label));
  if (places.length > 1 && !places.includes(-1)) {
    const numbers = places.map((place) => String(place + 1));
    return `the results of steps ${list(numbers, 'and', Infinity)}`;
  }
  const words = labels.map((label, i) => {
    if (places[i] >= 0)
      return places[i] === index - 1 ? 'that result' : `the result of step ${places[i] + 1}`;
    const data = lineage.given.find((each) => each.label === label);
    if (!data) return `${label} (which was deleted, with its description)`;
    const { links } = data;
    const summary = data.summary.replace(/^(?=(tree|table) of )/, 'a ');
    const shown = listTargets(data, 'selection');
    if (shown.length) return `${summary} picked from ${refer(shown, index, lineage)}`;
    const named = links
      .flatMap((link) =>
        link.type === 'name' ? link.names.map((name) => [name, link.target]) : [],
      )
      .map(([name, target]) => {
        const { range } = parseSegmentName(name);
        return `${range ? `residues ${range.first}-${range.last} of ` : ''}${refer([target], index, lineage)}`;
      });
    if (named.length) return list([...named, summary].filter(Boolean), 'and', Infinity);
    return lineage.given.length > 1 ? summary : `the input (${summary})`;
  });
  return list(words, 'and', Infinity);
}

function describeStep(index: number, lineage: Lineage, references: readonly string[]): string {
  const { links, notes, provenance } = lineage.steps[index];
  const { tool, method, options, conversions, citations, library } = provenance;
  const source = ({ target }: Link): string => refer([target], index, lineage);
  const named = links.map(
    (link) => link.type === 'option' && `-${link.option} being ${source(link)}`,
  );
  const taken = links.map(
    (link) =>
      link.type === 'name' &&
      `It took ${list(link.names, 'and', MOST_NAMED)} from ${source(link)}.`,
  );
  const settings = [printCall({ tool: '', options }).trim(), ...named].filter(Boolean).join(', ');
  const cited = [...new Set(citations)].map((citation) => references.indexOf(citation) + 1);
  const sentences = [
    `${tool}${settings && ` (${settings})`} was run on ${refer(listInputs({ links }), index, lineage)}.`,
    ...taken,
    ...conversions,
    `Method: ${method}${cited.length ? ` [${cited.join(', ')}]` : ''}.`,
    library && `Library: ${library}.`,
    ...notes,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** Every step with the method that ran, every option in effect, and its papers. */
export function describeMethods(lineage: Lineage): Methods {
  const { steps } = lineage;
  const references = [...new Set(steps.flatMap(({ provenance }) => provenance.citations))];
  const versions = [...new Set(steps.map(({ provenance }) => provenance.version))];
  const described = steps.map(
    (_, index) =>
      `${steps.length > 1 ? `(${index + 1})` : 'The tool'} ${describeStep(index, lineage, references)}`,
  );
  const opening = `The analysis was done with Patina ${list(versions)}.`;
  return { paragraph: [opening, ...described].join(' '), references };
}

export function printMethods({ paragraph, references }: Methods): string {
  const numbered = references.map((reference, index) => `[${index + 1}] ${reference}\n`);
  return [`${paragraph}\n`, numbered.join('')].filter(Boolean).join('\n');
}
