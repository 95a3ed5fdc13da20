import { useMemo, useState, type ReactNode } from 'react';
import { findPaths } from '../../core/macro/findPaths';
import { KIND_NOUNS, knownKind, type Kind } from '../../core/model/data';
import { allTopics } from '../../core/tools/registry';
import { MacroText } from '../editor/MacroText';

const MOST_PROPOSED = 5;

/** The kinds that are worth naming. The others stand for whatever they hold. */
const KINDS = (Object.keys(KIND_NOUNS) as Kind[]).filter(
  (kind) => knownKind(kind) && kind !== 'text',
);

const kindOptions = (kinds: readonly Kind[]): ReactNode =>
  kinds.map((kind) => (
    <option key={kind} value={kind}>
      {KIND_NOUNS[kind]}
    </option>
  ));

interface MacroFinderProps {
  /** What the input holds, where that is known. */
  input?: Kind;
  onChoose: (macro: string) => void;
}

/** “I have this, I want that”: proposes macros that lead from the one to the other. */
export function MacroFinder({ input, onChoose }: MacroFinderProps): ReactNode {
  const [said, setSaid] = useState<Kind>();
  const [want, setWant] = useState('');
  const have = said ?? KINDS.find((kind) => kind === input) ?? 'sequences';
  const proposals = useMemo(() => {
    const goal = want in KIND_NOUNS ? { gives: want as Kind } : { topic: want };
    return want ? findPaths(have, goal).slice(0, MOST_PROPOSED) : [];
  }, [have, want]);
  return (
    <section className="macro-finder sunken" aria-label="Find a macro">
      <div className="toolbar">
        <label className="labelled">
          I have
          <select
            className="field"
            value={have}
            onChange={({ target }) => setSaid(target.value as Kind)}
          >
            {kindOptions(KINDS)}
          </select>
        </label>
        <label className="labelled">
          and I want
          <select className="field" value={want} onChange={({ target }) => setWant(target.value)}>
            <option value="">choose…</option>
            <optgroup label="A kind of result">{kindOptions(KINDS)}</optgroup>
            <optgroup label="A topic">
              {allTopics().map(({ title }) => (
                <option key={title}>{title}</option>
              ))}
            </optgroup>
          </select>
        </label>
      </div>
      <div aria-live="polite">
        {proposals.map(({ macro, steps }) => (
          <button key={macro} type="button" onClick={() => onChoose(macro)}>
            <MacroText text={macro} /> <span className="muted">{steps.join(' → ')}</span>
          </button>
        ))}
        {want && !proposals.length && (
          <p className="muted small">
            No macro can make that from {KIND_NOUNS[have]}. Choose something else, or search the
            tools below.
          </p>
        )}
      </div>
    </section>
  );
}
