import type { Data, Kind } from '../core/model/data';
import type { JobState, STARTED_STATUSES } from '../core/model/job';
import type { Output } from '../core/model/output';
import type { ToolCall } from '../core/tools/execute';

/** What an input holds, small enough to list. Its value is stored apart. */
export interface InputInfo {
  /** `I2`. */
  label: string;
  /** Milliseconds since 1970. */
  created: number;
  /** Where it came from: file names, or the output that it was picked from. */
  origin: string;
  summary: string;
  /** Absent where its parts differ in kind. */
  kind?: Kind;
  bytes: number;
  warnings: string[];
}

export type RowStatus = (typeof STARTED_STATUSES)[number];

export interface ResultInfo {
  kind: Kind;
  summary: string;
  /** Of its natural text form. */
  bytes: number;
  /** On the clock, not summed over workers. */
  seconds: number;
  warnings: number;
}

/** One call of a tool. Its output is stored apart, under the same label. */
export interface Row extends Omit<JobState, 'progress'> {
  /** `O7`. */
  label: string;
  created: number;
  /** The label of the first row that was started with it. */
  run: string;
  /** One input, or the outputs that it gets merged. */
  inputs: string[];
  call: ToolCall;
  status: RowStatus;
  result?: ResultInfo;
  /** The tab that runs it or, once it is deleted, that can still bring it back. */
  owner?: string;
  deleted?: boolean;
}

export type StoredValue = { parts: Data[] } | Output;

export interface History {
  /** Both newest first. */
  inputs: InputInfo[];
  rows: Row[];
}

export const LABEL = /^[IO][1-9]\d*$/;

/** The origin of an input that was picked in a viewer. It ends in the label that was shown. */
export const SELECTION = /(?<=^a selection in )\w+$/;

export function labelNumber(label: string): number {
  return Number(label.slice(1));
}

/** The labels that a row's options name. Some that take text also take one, as leaf's -keep does. */
export function labelsNamedBy({ options }: ToolCall): string[] {
  return Object.values(options)
    .map((value) => String(value).toUpperCase())
    .filter((text) => LABEL.test(text));
}

export function labelsUsedBy({ inputs, call }: Row): string[] {
  return [...inputs, ...labelsNamedBy(call)];
}

export { isActive } from '../core/model/job';

export function getParts(stored: StoredValue): Data[] {
  return 'parts' in stored ? stored.parts : [stored.value];
}

/** A value within an input or output: the result and then its side results, or the parts. */
export interface Item extends Pick<Output, 'value' | 'presentation' | 'naturalFormat'> {
  /** A side result's file name. */
  name?: string;
}

export function listItems(stored: StoredValue): Item[] {
  if ('parts' in stored) return stored.parts.map((value) => ({ value }));
  const { value, presentation, naturalFormat, sides } = stored;
  return [{ value, presentation, naturalFormat }, ...sides];
}
