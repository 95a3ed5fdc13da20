/** How the rows of the history descend from each other. Rows are given newest first. */
import { printCall } from '../core/macro/print';
import { isActive, type Row } from './records';
import type { NewRow } from './rows';
import type { ToolCall } from '../core/tools/execute';

/** A row and all that were computed from it, oldest first. */
export function withDescendants(row: Row, rows: readonly Row[]): Row[] {
  const found = new Map([[row.label, row]]);
  for (const other of rows.toReversed()) {
    if (other.inputs.some((input) => found.has(input))) found.set(other.label, other);
  }
  return [...found.values()];
}

/** Some rows and all that they were computed from, oldest first. */
export function withAncestors(some: readonly Row[], rows: readonly Row[]): Row[] {
  const labels = new Set(some.map((row) => row.label));
  for (const row of rows) {
    if (labels.has(row.label)) for (const input of row.inputs) labels.add(input);
  }
  return rows.filter((row) => labels.has(row.label)).reverse();
}

/** The run that a row belongs to, after what led to it, as stages of rows with the same inputs. */
export function stagesAround(row: Row, rows: readonly Row[]): Row[][] {
  const stages = new Map<string, Row[]>();
  const run = rows.filter((other) => other.run === row.run);
  for (const each of withAncestors(run, rows)) {
    stages.set(String(each.inputs), [...(stages.get(String(each.inputs)) ?? []), each]);
  }
  return [...stages.values()];
}

/** As much of what led to some rows as one macro can say: the grammar has stages, but no brackets. */
export function chainBehind(
  last: readonly Row[],
  rows: readonly Row[],
): { stages: Row[][]; source: string[] } {
  const stages = [[...last]];
  for (;;) {
    const source = stages[0][0].inputs;
    const before = source.flatMap((input) => rows.find((row) => row.label === input) ?? []);
    const isStage =
      before.length === source.length &&
      before.every((row) => String(row.inputs) === String(before[0].inputs));
    if (!isStage) return { stages, source };
    stages.unshift(before);
  }
}

export function printStages(stages: readonly ToolCall[][]): string {
  return stages.map((stage) => stage.map(printCall).join(', ')).join(' | ');
}

/** The macro that gives a stage's rows from the input that they go back to, if one can. */
function macroBehind(last: readonly Row[], rows: readonly Row[]): string | undefined {
  const { stages, source } = chainBehind(last, rows);
  return source[0].startsWith('I')
    ? printStages(stages.map((stage) => stage.map(({ call }) => call)))
    : undefined;
}

/** The distinct macros that the runs amount to, newest first. */
export function macrosOfRuns(rows: readonly Row[]): string[] {
  const newest = rows.filter((row, index) => row.run !== rows[index - 1]?.run);
  const macros = newest.map((row) => {
    const beside = rows.filter((o) => o.run === row.run && String(o.inputs) === String(row.inputs));
    return macroBehind(beside.reverse(), rows);
  });
  return [...new Set(macros.filter((macro) => macro !== undefined))];
}

/** New rows that repeat a row with another call, and everything downstream of it. */
export function repeatWith(call: ToolCall, row: Row, rows: readonly Row[]): NewRow[] {
  const repeated = withDescendants(row, rows);
  const labels = repeated.map(({ label }) => label);
  return repeated.map((each) => ({
    call: each === row ? call : each.call,
    inputs: each.inputs.map((input) => (labels.includes(input) ? labels.indexOf(input) : input)),
  }));
}

/** New rows that put `tool` before a row, and repeat it, the calls beside it and all downstream. */
export function repeatAfter(tool: string, row: Row, rows: readonly Row[]): NewRow[] {
  const alike = (other: Row): boolean =>
    other.run === row.run &&
    String(other.inputs) === String(row.inputs) &&
    other.failure?.remedy === tool;
  const stage = rows.filter(alike);
  const affected = new Set(stage.flatMap((each) => withDescendants(each, rows)));
  const repeated = rows.filter((each) => affected.has(each)).reverse();
  const labels = repeated.map(({ label }) => label);
  const moved = (input: string): string | number =>
    labels.includes(input) ? 1 + labels.indexOf(input) : input;
  return [
    { call: { tool, options: {} }, inputs: row.inputs },
    ...repeated.map((each) => ({
      call: each.call,
      inputs: stage.includes(each) ? [0] : each.inputs.map(moved),
    })),
  ];
}

export function isUnfinished(row: Row): boolean {
  return row.status !== 'done' && !isActive(row);
}

/** What it takes to finish a row: itself, and the unfinished rows before and after it. */
export function unfinishedAround(row: Row, rows: readonly Row[]): Row[] {
  return withAncestors(withDescendants(row, rows), rows).filter(isUnfinished);
}
