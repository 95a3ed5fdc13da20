import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { gradeHit, GRADES } from '../../../core/figures/hits/coverage';
import { HIT_VALUES } from '../../../core/figures/hits/list';
import { pairLines } from '../../../core/figures/pairLines';
import { getQuerySpan } from '../../../core/methods/search/queryCoverage';
import type { Hit, Hits } from '../../../core/model/hits';
import { count } from '../../../core/model/words';
import type { Column } from './columns';

function Bar({ hit, length }: { hit: Hit; length: number }): ReactNode {
  const [first, last] = getQuerySpan(hit);
  const { strength } = GRADES[gradeHit(hit)];
  const style = {
    marginLeft: `${(100 * (first - 1)) / length}%`,
    width: `${(100 * (last - first + 1)) / length}%`,
    background: strength
      ? `color-mix(in srgb, var(--accent) ${100 * strength}%, var(--surface))`
      : undefined,
  };
  const range = `${hit.queryStart}–${hit.queryEnd}`;
  return (
    <div className="hit-track" role="img" aria-label={range} title={range}>
      <i style={style} />
    </div>
  );
}

function Details({ data, hit }: { data: Hits; hit: Hit }): ReactNode {
  const { description, residues, wholeLength } = data.subjects[hit.subject];
  const length = residues.length || wholeLength;
  const facts = [
    `Query ${hit.queryStart}–${hit.queryEnd}`,
    `subject ${hit.subjectStart}–${hit.subjectEnd}${length ? ` of ${length}` : ''}`,
    hit.columns && `${hit.identities} of ${count(hit.columns, 'column')} identical`,
    hit.gapOpenings && count(hit.gapOpenings, 'gap'),
    hit.score !== undefined && `score ${hit.score}`,
  ];
  return (
    <div className="hit-details">
      <p>{description}</p>
      <p className="muted">{facts.filter(Boolean).join(', ')}.</p>
      {hit.queryRow ? (
        <pre>{pairLines(hit, data.translated)}</pre>
      ) : (
        <p className="muted">This hit came without its alignment.</p>
      )}
    </div>
  );
}

interface HitRowsProps extends ComponentProps<'tbody'> {
  data: Hits;
  hit: Hit;
  queryLength: number;
  columns: readonly Column[];
  ticked: boolean;
  open: boolean;
  onTick: (range: boolean) => void;
  onOpen: () => void;
}

/** A hit's row and, on demand, its alignment. */
export function HitRows(props: HitRowsProps): ReactNode {
  const { data, hit, queryLength, columns, ticked, open, onTick, onOpen, ...body } = props;
  const { id, description } = data.subjects[hit.subject];
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <tbody {...body}>
      <tr>
        <td>
          <input
            type="checkbox"
            aria-label={`Tick ${id}`}
            checked={ticked}
            readOnly
            onClick={({ shiftKey }) => onTick(shiftKey)}
          />
        </td>
        <th scope="row">
          <button
            type="button"
            aria-expanded={open}
            title={`${id} ${description}`}
            onClick={onOpen}
          >
            <Chevron aria-hidden />
            <span>
              <strong>{id}</strong> <span className="muted">{description}</span>
            </span>
          </button>
        </th>
        <td>
          <Bar hit={hit} length={queryLength} />
        </td>
        {columns.map((column) => (
          <td key={column.title} className="number">
            {column.text(HIT_VALUES[column.name](hit, data))}
          </td>
        ))}
      </tr>
      {open && (
        <tr>
          <td colSpan={3 + columns.length}>
            <Details data={data} hit={hit} />
          </td>
        </tr>
      )}
    </tbody>
  );
}
