/** How the rows of the history descend from each other. Rows are given newest first. */
import { printCall } from '../core/macro/print';
import { groupBy } from '../core/model/collections';
import type { ToolCall } from '../core/tools/execute';
import { isActive, listInputs, listLabels, listNeeded, listPrerequisites } from './records';
import type { History, Row } from './records';

export interface NewRow {
  call: ToolCall;
  /** Each is a label, or the index of an earlier call of the same run. */
  inputs: (string | number)[];
  /** The row that it repeats. Later calls of the run that link to that row get this one instead. */
  replaces?: string;
}

/** A row and all that were computed from it, as their input or through an option. Oldest first. */
export function withDescendants(row: Row, rows: readonly Row[]): Row[] {
  const found = new Map([[row.label, row]]);
  for (const other of rows.toReversed()) {
    if (listPrerequisites(other).some((label) => found.has(label))) found.set(other.label, other);
  }
  return [...found.values()];
}

/** Some rows and all that they were computed from, oldest first. */
export function withAncestors(
  some: readonly Row[],
  rows: readonly Row[],
  listParents = listPrerequisites,
): Row[] {
  const labels = new Set(listLabels(some));
  for (const row of rows) {
    if (labels.has(row.label)) for (const parent of listParents(row)) labels.add(parent);
  }
  return rows.filter((row) => labels.has(row.label)).reverse();
}

/** Rows of one stage have the same key. */
const stageKey = (row: Row): string => String(listInputs(row));

/** The run that a row belongs to, after what led to it, as stages of rows with the same inputs. */
export function stagesAround(row: Row, rows: readonly Row[]): Row[][] {
  const run = rows.filter((other) => other.run === row.run);
  return [...groupBy(withAncestors(run, rows, listInputs), stageKey).values()];
}

/** The longest chain of stages that ends in some rows. A macro has stages, but no brackets. */
export function findChain(last: readonly Row[], rows: readonly Row[]): Row[][] {
  const stages = [[...last]];
  for (;;) {
    const source = listInputs(stages[0][0]);
    const before = source.flatMap((input) => rows.find((row) => row.label === input) ?? []);
    const isStage =
      before.length === source.length &&
      before.every((row) => stageKey(row) === stageKey(before[0]));
    // The count ends a circle, which only a damaged file can have.
    if (!isStage || stages.length > rows.length) return stages;
    stages.unshift(before);
  }
}

export function printStages(stages: readonly { call: ToolCall }[][]): string {
  return stages.map((stage) => stage.map(({ call }) => printCall(call)).join(', ')).join(' | ');
}

const findLastStage = (run: readonly Row[]): Row[] =>
  run.filter((row) => stageKey(row) === stageKey(run[run.length - 1]));

/** The macro for the rows of one run, given oldest first, if a macro can express them. */
export function printRun(run: readonly Row[]): string | undefined {
  const stages = findChain(findLastStage(run), run);
  return stages.flat().length === run.length ? printStages(stages) : undefined;
}

/** The distinct macros that lead from an input to the end of a run, newest first. */
export function listRecentMacros({ inputs, rows }: History): string[] {
  const newest = rows.filter((row, index) => row.run !== rows[index - 1]?.run);
  const macros = newest.flatMap(({ run }) => {
    const stages = findChain(findLastStage(rows.filter((row) => row.run === run).reverse()), rows);
    const [source] = listInputs(stages[0][0]);
    return inputs.some(({ label }) => label === source) ? printStages(stages) : [];
  });
  return [...new Set(macros)];
}

const repeat = (row: Row): NewRow => ({
  call: row.call,
  inputs: listInputs(row),
  replaces: row.label,
});

/** New rows that repeat a row with another call, and everything downstream of it. */
export function repeatWith(call: ToolCall, row: Row, rows: readonly Row[]): NewRow[] {
  return [{ ...repeat(row), call }, ...withDescendants(row, rows).slice(1).map(repeat)];
}

/** New rows that put `tool` before a row, and repeat it, the calls beside it and all downstream. */
export function repeatAfter(tool: string, row: Row, rows: readonly Row[]): NewRow[] {
  const stage = rows.filter(
    (other) =>
      other.run === row.run && stageKey(other) === stageKey(row) && other.failure?.remedy === tool,
  );
  const affected = new Set(stage.flatMap((each) => withDescendants(each, rows)));
  const repeated = rows.filter((each) => affected.has(each)).reverse();
  return [
    { call: { tool, options: {} }, inputs: listInputs(row) },
    ...repeated.map((each) => ({ ...repeat(each), ...(stage.includes(each) && { inputs: [0] }) })),
  ];
}

export function isUnfinished(row: Row): boolean {
  return row.status !== 'done' && !isActive(row);
}

/** What it takes to finish a row: itself, and the unfinished rows before and after it. */
export function unfinishedAround(row: Row, rows: readonly Row[]): Row[] {
  return withAncestors(withDescendants(row, rows), rows).filter(isUnfinished);
}

/** The inputs whose data nothing needs, not even a row that Undo could bring back. */
export function listUnusedInputs({ inputs, rows }: History): string[] {
  const used = new Set([...inputs, ...rows].flatMap(listNeeded));
  return listLabels(inputs.filter(({ label, deleted }) => !deleted && !used.has(label)));
}
