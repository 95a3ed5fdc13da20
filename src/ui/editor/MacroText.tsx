import './editor.css';
import type { ReactNode } from 'react';
import type { Span } from '../../core/macro/syntax';
import { splitTokens } from './tokens';

/** A macro in its colours, with any faults underlined. */
export function MacroText(props: { text: string; faults?: readonly Span[] }): ReactNode {
  const { text, faults = [] } = props;
  return (
    <code className="macro-text">
      {splitTokens(text).map(({ from, text: piece, role }) => {
        const faulty = faults.some((fault) => fault.from <= from && from < fault.to);
        return (
          <span key={from} className={`macro-${role}${faulty ? ' macro-fault' : ''}`}>
            {piece}
          </span>
        );
      })}
    </code>
  );
}
