import type { ReactNode } from 'react';
import type { Provenance } from '../../core/model/output';
import { provenanceFacts } from '../../history/provenance';
import type { Row } from '../../history/records';

export function ProvenanceView(props: { row: Row; provenance: Provenance }): ReactNode {
  return (
    <dl className="facts">
      {provenanceFacts(props.row, props.provenance).map(({ term, lines }) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>
            {lines.map((line, index) => (
              <p key={index}>{line}</p>
            ))}
          </dd>
        </div>
      ))}
    </dl>
  );
}
