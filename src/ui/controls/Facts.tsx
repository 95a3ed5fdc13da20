import type { ReactNode } from 'react';

/** A list of terms, each with its meaning. */
export function Facts({ rows }: { rows: [ReactNode, ReactNode][] }): ReactNode {
  return (
    <dl className="facts">
      {rows.map(([term, meaning], index) => (
        <div key={index}>
          <dt>{term}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}
