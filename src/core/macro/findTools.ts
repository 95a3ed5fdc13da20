/** Discovery: the tools that fit a description. */
import type { Kind } from '../model/data';
import type { OptionRecord } from '../model/options';
import { conversionPath } from '../tools/conversions';
import { withDefaults } from '../tools/execute';
import { allTopics, listNames } from '../tools/registry';
import { kindGiven, type Tool } from '../tools/tool';

/** A tool must meet all that is given. */
export interface ToolQuery {
  /** As it is, or after a conversion. */
  takes?: Kind;
  /** By default, or with one option set. */
  gives?: Kind;
  /** Any part of a topic's title, in any case. */
  topic?: string;
  /** Each must be in the tool's names, help or references. */
  words?: string;
}

/** The options under which a tool makes `wanted` of `input`: none, or else one flag or choice. */
export function optionsGiving(tool: Tool, input: Kind, wanted: Kind): OptionRecord | undefined {
  const settings = Object.entries(tool.options).flatMap(([name, spec]) => {
    const values = spec.type === 'choice' ? spec.choices : spec.type === 'flag' ? [true] : [];
    return values.map((value) => ({ [name]: value }));
  });
  const choices: OptionRecord[] = typeof tool.gives === 'function' ? [{}, ...settings] : [{}];
  return choices.find((given) => kindGiven(tool, withDefaults(tool, given), input) === wanted);
}

/** Lower case, and one spelling of colour and neighbour. */
function normalizeWords(text: string): string[] {
  const plain = text.toLowerCase().replace(/(?<=\p{L}{3})our/gu, 'or');
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Where a word is first found, as an index into the tool's texts from name to small print. */
function rankMatch(word: string, tool: Tool, topic: string): number {
  if (listNames(tool).some((name) => normalizeWords(name).join('') === word)) return 0;
  const options = Object.values(tool.options).map(({ label, help }) => `${label} ${help}`);
  const texts = [
    listNames(tool).join(' '),
    tool.summary,
    topic,
    tool.description,
    [...options, ...(tool.citations ?? [])].join(' '),
  ];
  // Without its ending, “redundant” finds “redundancy” and “trees” finds “tree”.
  const stem = word.length > 7 ? word.slice(0, -2) : word.replace(/(?<=.{3}[^s])s$/, '');
  const fits = (each: string): boolean => (word.length < 4 ? each === word : each.startsWith(stem));
  const found = texts.findIndex((text) => normalizeWords(text).some(fits));
  return found < 0 ? Infinity : found + 1;
}

/** How far a tool is from the query: 0 fits best, and Infinity does not fit. */
function distance(tool: Tool, topic: string, query: ToolQuery): number {
  const { takes, gives } = query;
  if (!topic.toLowerCase().includes(query.topic?.toLowerCase() ?? '')) return Infinity;
  const conversions = takes ? conversionPath(takes, tool.takes) : [];
  if (!conversions) return Infinity;
  const inputs = takes ? [conversions.at(-1)?.to ?? takes] : tool.takes;
  if (gives && !inputs.some((input) => optionsGiving(tool, input, gives))) return Infinity;
  const passesOn = gives && tool.gives === 'same';
  const depths = normalizeWords(query.words ?? '').map((word) => rankMatch(word, tool, topic));
  return depths.reduce((sum, depth) => sum + depth, conversions.length + (passesOn ? 1 : 0));
}

/** The tools that fit, the closest first, and otherwise in the order of the tool table. */
export function findTools(query: ToolQuery): Tool[] {
  return allTopics()
    .flatMap(({ title, tools }) =>
      tools.map((tool) => ({ tool, far: distance(tool, title, query) })),
    )
    .filter(({ far }) => far < Infinity)
    .sort((a, b) => a.far - b.far)
    .map(({ tool }) => tool);
}
