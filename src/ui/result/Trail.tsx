import {
  ChevronRight,
  CircleAlert,
  CircleDashed,
  CircleSlash,
  LoaderCircle,
  TriangleAlert,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { count } from '../../core/model/words';
import { listInputs, type Row, type RowStatus } from '../../history/records';
import { STATUS_WORDS } from '../history/Status';
import { useHistory } from '../state/history';
import { openResult } from '../state/workbench';

const ICONS: Partial<Record<RowStatus, LucideIcon>> = {
  queued: CircleDashed,
  running: LoaderCircle,
  failed: CircleAlert,
  interrupted: CircleAlert,
  cancelled: CircleSlash,
  skipped: CircleSlash,
};

function TrailButton(props: { label: string; row?: Row; opened: string }): ReactNode {
  const { label, row, opened } = props;
  const Icon = row && ICONS[row.status];
  const input = useHistory().inputs.find((each) => each.label === label);
  const warnings = input?.warnings.length ?? row?.result?.warnings ?? 0;
  return (
    <button
      type="button"
      data-state={row?.status}
      aria-current={label === opened && 'step'}
      onClick={() => openResult(label)}
    >
      {Icon && <Icon role="img" aria-label={STATUS_WORDS[row.status]} />}
      <span className="muted">{label}</span> {row?.call.tool ?? 'input'}
      {warnings > 0 && (
        <TriangleAlert className="warned" role="img" aria-label={count(warnings, 'warning')} />
      )}
    </button>
  );
}

/** The steps from an input to a result, each a click away. */
export function Trail({ stages, opened }: { stages: Row[][]; opened: string }): ReactNode {
  const [source] = listInputs(stages[0][0]);
  const { inputs } = useHistory();
  return (
    <ol className="trail" aria-label="Steps">
      {inputs.some(({ label }) => label === source) && (
        <li>
          <TrailButton label={source} opened={opened} />
        </li>
      )}
      {stages.map((stage) => (
        <li key={stage[0].label}>
          <ChevronRight aria-hidden />
          {stage.map((row) => (
            <TrailButton key={row.label} label={row.label} row={row} opened={opened} />
          ))}
        </li>
      ))}
    </ol>
  );
}
