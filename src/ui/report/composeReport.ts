import type { Draft } from '../../browser/tasks/input';
import { printCall } from '../../core/macro/print';
import { describeFailure } from '../../core/model/errors';
import { VERSION } from '../../core/model/version';
import { list } from '../../core/model/words';
import { listInputs, type Row } from '../../history/records';

const MOST_ROWS = 12;

interface Report {
  account: string;
  macro: string;
  rows: readonly Row[];
  /** Given only if the user wants their data in the report. */
  draft?: Draft;
}

/** A failure's message may quote the data, so without the data only its place in the code is told. */
function describeRow(row: Row, withData: boolean): string {
  const { label, call, status, result, failure } = row;
  const outcome = result?.summary ?? (failure ? `${status} (${failure.type})` : status);
  const frames = failure?.stack?.split('\n').filter((line) => /:\d+:\d+\)?$/.test(line)) ?? [];
  const details = failure && withData ? [`    ${describeFailure(failure)}`, ...frames] : frames;
  return [`${label} = ${printCall(call)} on ${list(listInputs(row))}: ${outcome}`, ...details].join(
    '\n',
  );
}

export function composeReport({ account, macro, rows, draft }: Report): string {
  const files = draft?.attachments.map(
    ({ file }) => `[attached: ${file.name}, ${file.size} bytes]`,
  );
  const sections = {
    'What happened': account.trim(),
    Version: `Patina ${VERSION}\n${navigator.userAgent}`,
    Macro: macro.trim(),
    'Latest steps': rows
      .slice(0, MOST_ROWS)
      .map((row) => describeRow(row, !!draft))
      .join('\n'),
    Input: [...(files ?? []), draft?.text ?? ''].join('\n').trim(),
  };
  return Object.entries(sections)
    .filter(([, text]) => text)
    .map(([title, text]) => `## ${title}\n${text}\n`)
    .join('\n');
}
