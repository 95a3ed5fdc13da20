import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { StoredInfo } from '../../browser/tasks/stored';
import { describeOrigin, listInputs, type InputInfo, type Row } from '../../history/records';
import { provenanceFacts } from '../../history/provenance';
import { Facts } from '../controls/Facts';
import { Pending, Warnings } from '../controls/Notice';
import { Tabs } from '../controls/Tabs';
import { inBackground } from '../runner/background';
import { useHistory } from '../state/history';
import { MethodsView } from './MethodsView';
import { ValueView } from './ValueView';

interface WithInfoProps {
  label: string;
  children: (info: StoredInfo) => ReactNode;
}

function WithInfo({ label, children }: WithInfoProps): ReactNode {
  const { data, error, refetch } = useQuery({
    queryKey: ['stored', label],
    queryFn: () => inBackground('describeStored', label),
  });
  return data && !error ? children(data) : <Pending error={error} onRetry={refetch} />;
}

export function InputView({ input }: { input: InputInfo }): ReactNode {
  const { label, warnings } = input;
  function parts(info: StoredInfo): ReactNode {
    const tabs = info.items.map((_, index) => ({
      title: `Part ${index + 1}`,
      content: <ValueView key={label} label={label} index={index} info={info} />,
    }));
    return tabs.length === 1 ? tabs[0].content : <Tabs label="Parts" tabs={tabs} />;
  }
  return (
    <div className="stack">
      <p className="muted">
        {label} came from {describeOrigin(input)}.
      </p>
      <Warnings warnings={warnings} />
      <WithInfo label={label}>{parts}</WithInfo>
    </div>
  );
}

/** What a row was given: an input, or the main value of an earlier output. */
function SourceView({ label }: { label: string }): ReactNode {
  const { inputs } = useHistory();
  const input = inputs.find((each) => each.label === label);
  if (input) return <InputView input={input} />;
  return (
    <WithInfo label={label}>{(info) => <ValueView label={label} index={0} info={info} />}</WithInfo>
  );
}

function Report({ row, info }: { row: Row; info: StoredInfo }): ReactNode {
  if (!info.report) return null;
  const { provenance, notes, warnings } = info.report;
  const facts = provenanceFacts(row, provenance).map(({ term, lines }): [string, ReactNode] => [
    term,
    lines.map((line, index) => <p key={index}>{line}</p>),
  ]);
  const tabs = [
    ...info.items.map(({ name = 'Result' }, index) => ({
      title: name,
      content: <ValueView label={row.label} index={index} info={info} />,
    })),
    { title: 'Methods', content: <MethodsView label={row.label} /> },
    { title: 'Provenance', content: <Facts rows={facts} /> },
    ...listInputs(row).map((input) => ({
      title: `Input ${input}`,
      content: <SourceView label={input} />,
    })),
  ];
  return (
    <>
      <div className="findings">
        {notes.length > 0 && (
          <p>
            <strong>{notes[0]}</strong> {notes.slice(1).join(' ')}
          </p>
        )}
        <p className="muted">{[...provenance.conversions, `${provenance.method}.`].join(' ')}</p>
      </div>
      <Warnings warnings={warnings} />
      <Tabs label={`Contents of ${row.label}`} tabs={tabs} />
    </>
  );
}

/** A finished row: its result and side results, how they were made, and from what. */
export function OutputView({ row }: { row: Row }): ReactNode {
  return <WithInfo label={row.label}>{(info) => <Report row={row} info={info} />}</WithInfo>;
}
