import { useMemo, type ReactNode } from 'react';
import type { Picked } from '../../../core/figures/graph/figure';
import { pairLines } from '../../../core/figures/pairLines';
import { FATE, type Graph } from '../../../core/model/graph';
import { count } from '../../../core/model/words';
import { Pending } from '../../controls/Notice';
import { Select } from '../../controls/Select';

import { useBackground } from '../useTask';

const MOST_LISTED = 500;

function getName({ sequences }: Graph, index: number): string {
  const { id, properties } = sequences[index];
  return properties?.[FATE] ? `${id} (${properties[FATE]})` : id;
}

function formatEdge({ edges: { identity, evalue } }: Graph, edge: number): string {
  const figures = [
    Number.isNaN(identity[edge]) ? 'listed' : `${identity[edge].toFixed(1)}%`,
    Number.isNaN(evalue[edge]) ? '' : `E = ${evalue[edge] ? evalue[edge].toExponential(0) : 0}`,
  ];
  return figures.filter(Boolean).join(', ');
}

const across = ({ edges }: Graph, edge: number, sequence: number): number =>
  edges.a[edge] + edges.b[edge] - sequence;

export function describePicked(graph: Graph, { sequence, edge }: Picked): string {
  if (edge === undefined)
    return `${getName(graph, sequence)}, ${count(graph.sequences[sequence].residues.length, 'residue')}`;
  return `${getName(graph, sequence)} and ${getName(graph, across(graph, edge, sequence))}: ${formatEdge(graph, edge)}`;
}

function PairAlignment({ graph, sequence, edge }: Required<Picked> & { graph: Graph }): ReactNode {
  const [query, subject] = [sequence, across(graph, edge, sequence)].map(
    (index) => graph.sequences[index].residues,
  );
  const { settings } = graph;
  const { result, error } = useBackground('evidenceFor', query, subject, settings);
  if (!result) return <Pending error={error} />;
  return (
    <>
      <p className="small muted">
        {result.identities} of {count(result.columns, 'column')} identical, score {result.score}.
        {!settings && ' This pair came from a list, so its best local alignment is shown.'}
      </p>
      <pre tabIndex={0} role="group" aria-label="Alignment of the pair">
        {pairLines(result)}
      </pre>
    </>
  );
}

interface PickedPanelProps {
  graph: Graph;
  picked: Picked;
  onPick: (picked: Picked) => void;
}

/** A sequence's pairs, strongest first, with the alignment behind one of them. */
export function PickedPanel({ graph, picked, onPick }: PickedPanelProps): ReactNode {
  const { sequence } = picked;
  const pairs = useMemo(() => {
    const { a, b, identity } = graph.edges;
    const own = [...a.keys()].filter((edge) => a[edge] === sequence || b[edge] === sequence);
    return own.sort((i, j) => identity[j] - identity[i]);
  }, [graph, sequence]);
  const edge = picked.edge ?? pairs.at(0);
  const name = <strong className="small">{getName(graph, sequence)}</strong>;
  if (edge === undefined)
    return <p className="small">{name} is not similar to any other sequence.</p>;
  const options = pairs
    .filter((each, place) => place < MOST_LISTED || each === edge)
    .map((each) => ({
      value: each,
      title: `${getName(graph, across(graph, each, sequence))}: ${formatEdge(graph, each)}`,
    }));
  return (
    <div className="picked-pair sunken">
      <div className="toolbar">
        {name}
        <Select
          label={`is like ${count(pairs.length, 'other')}`}
          value={edge}
          options={options}
          onChange={(edge) => onPick({ sequence, edge })}
        />
      </div>
      <PairAlignment graph={graph} sequence={sequence} edge={edge} />
    </div>
  );
}
