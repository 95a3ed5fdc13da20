/**
 * The history is a graph. Its nodes are inputs and steps, and each node has a typed link to every
 * other node that it used. Steps belong to a run, and runs belong to a project.
 */
import type { Data, Kind } from '../core/model/data';
import type { JobState, STARTED_STATUSES } from '../core/model/job';
import type { Output } from '../core/model/output';
import type { ToolCall } from '../core/tools/execute';

/** The `target` is the label of the node that was used. */
export type Link = { target: string } & (
  | { type: 'input' }
  /** An option names the target, as in `-d O1`. */
  | { type: 'option'; option: string }
  /** These names were found in the target: its label (`O7`, `O7/1-50`) or its sequences' names. */
  | { type: 'name'; names: string[] }
  /** The user selected this input in a view of the target. */
  | { type: 'selection' }
);

interface NodeBase {
  /** `I2` or `O7`. */
  label: string;
  /** Milliseconds since 1970. */
  created: number;
  /** The id of its project. */
  project: string;
  links: Link[];
  /** A deleted node stays, without its value, for as long as another node links to it. */
  deleted?: boolean;
  /** The tab that runs it or, once it is deleted, that can still bring it back. */
  owner?: string;
}

/** What an input holds, small enough to list. Its value is stored apart. */
export interface InputInfo extends NodeBase {
  type: 'input';
  /** Words for where it came from, such as the names of files. */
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

/** What the methods text needs of an output. */
export type Report = Pick<Output, 'provenance' | 'notes'>;

/** A step, which is one call of a tool. Its output is stored apart, under the same label. */
export interface Row extends NodeBase, Omit<JobState, 'progress' | 'created'> {
  type: 'step';
  /** The id of its run. */
  run: string;
  call: ToolCall;
  status: RowStatus;
  result?: ResultInfo;
  /** Only once its output has been deleted. */
  report?: Report;
}

export type HistoryNode = InputInfo | Row;

/** The steps that were started together. */
export interface Run {
  /** The label that its first step was given. */
  id: string;
  project: string;
  created: number;
  /** Absent where the steps branch in a way that no macro can express. */
  macro?: string;
}

export interface Project {
  id: string;
  name: string;
  created: number;
}

export const DEFAULT_PROJECT: Project = { id: 'default', name: 'Default project', created: 0 };

export type StoredValue = { parts: Data[] } | Output;

export interface History {
  /** Both newest first. */
  inputs: InputInfo[];
  rows: Row[];
}

/** How a label is spelled. Accessions such as O43175 are spelled alike. */
export const LABEL = /^([IO])([1-9]\d*)$/;

export function labelNumber(label: string): number {
  return Number(label.slice(1));
}

export function listLabels(nodes: readonly { label: string }[]): string[] {
  return nodes.map(({ label }) => label);
}

/** The labels that a node links to: through links of the given types, or of any type. */
export function listTargets(
  { links }: Pick<NodeBase, 'links'>,
  ...types: Link['type'][]
): string[] {
  return links.flatMap(({ type, target }) => (!types.length || types.includes(type) ? target : []));
}

/** One input, or the outputs that a step gets merged. */
export const listInputs = (row: Pick<NodeBase, 'links'>): string[] => listTargets(row, 'input');

/** What must have finished before a step can start. */
export const listPrerequisites = (row: Row): string[] => listTargets(row, 'input', 'option');

/** Deleted, and past the time for Undo. Only its description is left. */
export const isPurged = ({ deleted, owner }: HistoryNode): boolean => !!deleted && !owner;

/** The labels whose values a node needs in order to be run again. A selection has its own copy. */
export const listNeeded = (node: HistoryNode): string[] =>
  isPurged(node) ? [] : listTargets(node, 'input', 'option', 'name');

export function describeOrigin(input: InputInfo): string {
  return [input.origin, ...listTargets(input, 'selection')].join(' in ');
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
