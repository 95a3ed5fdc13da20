import './result.css';
import { SlidersHorizontal } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { printCall } from '../../core/macro/print';
import { knownKind } from '../../core/model/data';
import { list } from '../../core/model/words';
import {
  isActive,
  listInputs,
  listLabels,
  listTargets,
  type History,
  type InputInfo,
  type Row,
} from '../../history/records';
import { findTool } from '../../core/tools/registry';
import { Boundary } from '../controls/Boundary';
import { Button } from '../controls/Button';
import { StepDialog } from '../forms/StepDialog';
import { NextStep } from '../history/HistoryRow';
import { repeatWith, stagesAround, withAncestors, withDescendants } from '../../history/lineage';
import { Redirection } from '../history/Redirection';
import { STATUS_WORDS } from '../history/Status';
import { lazyNamed } from '../lazyNamed';
import { startRows } from '../runner/actions';
import { useHistory } from '../state/history';
import { useWorkbench } from '../state/workbench';
import { Trail } from './Trail';
import { Unfinished } from './Unfinished';

const InputView = lazyNamed(async () => (await import('./StoredView')).InputView);
const OutputView = lazyNamed(async () => (await import('./StoredView')).OutputView);

function describeRepeat(row: Row, { inputs, rows }: History): string {
  const repeated = withDescendants(row, rows);
  const labels = listLabels(repeated);
  const after = repeated.slice(1).map(({ call }) => call.tool);
  const left = [...inputs, ...rows].filter(
    (node) =>
      !labels.includes(node.label) && listTargets(node).some((label) => labels.includes(label)),
  );
  const sentences = [
    after.length && `Then ${list(after, 'and', 5)} will run again.`,
    left.length &&
      `What was selected or taken by name (${list(listLabels(left), 'and', 5)}) will not be repeated.`,
    'Earlier results stay.',
  ];
  return sentences.filter(Boolean).join(' ');
}

function ChangeOptions({ row, rows }: { row: Row; rows: readonly Row[] }): ReactNode {
  const [open, setOpen] = useState(false);
  const history = useHistory();
  const tool = findTool(row.call.tool);
  if (!tool || !Object.keys(tool.options).length || isActive(row)) return null;
  return (
    <>
      <Button icon={SlidersHorizontal} onClick={() => setOpen(true)}>
        Change options
      </Button>
      {open && (
        <StepDialog
          title={`Repeat ${row.label} with other options`}
          tool={tool}
          initial={printCall(row.call)}
          remark={describeRepeat(row, history)}
          onRun={(call) => startRows(repeatWith(call, row, rows))}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}

function OpenRow({ row, rows }: { row: Row; rows: readonly Row[] }): ReactNode {
  // Cancelling a row that waits means cancelling what it waits for.
  const next = (isActive(row) && withAncestors([row], rows).find(isActive)) || row;
  return (
    <>
      <div className="toolbar">
        <Trail stages={stagesAround(row, rows)} opened={row.label} />
        <ChangeOptions row={row} rows={rows} />
        <NextStep row={next} />
      </div>
      <p className="visually-hidden" role="status">
        {row.label}: {STATUS_WORDS[row.status]}
      </p>
      <Boundary key={row.label}>
        {row.result ? <OutputView row={row} /> : <Unfinished row={row} rows={rows} />}
      </Boundary>
    </>
  );
}

function OpenInput({ input, rows }: { input: InputInfo; rows: readonly Row[] }): ReactNode {
  const { label, kind } = input;
  const user = rows.find((row) => listInputs(row).includes(label));
  return (
    <>
      <div className="toolbar">
        {user ? (
          <Trail stages={stagesAround(user, rows)} opened={label} />
        ) : (
          <h2 className="spacer">{label}</h2>
        )}
        <Redirection sources={[label]} kind={knownKind(kind)} />
      </div>
      <Boundary key={label}>
        <InputView input={input} />
      </Boundary>
    </>
  );
}

/** The open row or input. `children` are shown while none is open. */
export function ResultPanel({ children }: { children: ReactNode }): ReactNode {
  const opened = useWorkbench((state) => state.opened);
  const { inputs, rows, loading } = useHistory();
  const row = rows.find(({ label }) => label === opened);
  const input = inputs.find(({ label }) => label === opened);

  const panel = useRef<HTMLElement>(null);
  const shown = useRef(opened);
  useEffect(() => {
    const top = panel.current?.getBoundingClientRect().top ?? 0;
    const outOfSight = top < 0 || top > 0.6 * innerHeight;
    if (opened && shown.current !== opened && outOfSight) panel.current?.scrollIntoView();
    shown.current = opened;
  }, [opened]);

  function content(): ReactNode {
    if (row) return <OpenRow row={row} rows={rows} />;
    if (input) return <OpenInput input={input} rows={rows} />;
    return opened && loading ? null : children;
  }

  return (
    <section
      ref={panel}
      id="result"
      className="card stack result"
      aria-label="Result"
      tabIndex={-1}
    >
      <Button className="skip" onClick={() => document.getElementById('history')?.focus()}>
        Skip to the history
      </Button>
      {content()}
    </section>
  );
}
