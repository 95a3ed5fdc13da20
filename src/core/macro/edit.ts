/** Changes that a form makes to a macro's text. They leave the rest as typed, comments included. */
import type { OptionValue } from '../model/options';
import { findTool } from '../tools/registry';
import { findOption } from './options';
import { printValue } from './print';
import { findMacro, type NamedMacro } from './standard';
import { parseMacro, type CallSyntax, type OptionSyntax, type Span } from './syntax';

export function splice(text: string, { from, to }: Span, inserted: string): string {
  return text.slice(0, from) + inserted + text.slice(to);
}

export function getSpan(stage: readonly CallSyntax[]): Span {
  return { from: stage[0].from, to: stage[stage.length - 1].to };
}

/** Where a call gives an option, under any of its names. */
export function optionIn(call: CallSyntax, name: string): OptionSyntax | undefined {
  const tool = findTool(call.tool.text);
  return tool && call.options.find((option) => findOption(tool, option.name.text) === name);
}

/** `false` and empty text take the option out, which leaves it at its default. */
export function withOption(
  text: string,
  call: CallSyntax,
  name: string,
  value: OptionValue,
): string {
  const given = optionIn(call, name);
  const words = value === true ? '' : ` ${printValue(value)}`;
  const absent = value === false || value === '';
  if (!given)
    return absent ? text : splice(text, { from: call.to, to: call.to }, ` -${name}${words}`);
  const { to } = given.value ?? given.name;
  if (!absent) return splice(text, { from: given.name.to, to }, words);
  return text.slice(0, given.name.from).replace(/[ \t]+$/, '') + text.slice(to);
}

export function getOptionsText(text: string, call: CallSyntax): string {
  return text.slice(call.tool.to, call.to).trim();
}

/** Replaces all of a call's options. Gives nothing if `options` would end the call. */
export function withOptionsText(
  text: string,
  call: CallSyntax,
  options: string,
): string | undefined {
  const typed = `${call.tool.text} ${options.trim()}`.trim();
  const { stages, faults } = parseMacro(typed);
  return faults.length || stages[0][0].to < typed.length ? undefined : splice(text, call, typed);
}

/** Takes out one of a row of calls or stages, with a separator next to it. */
function without(text: string, spans: readonly Span[], index: number): string {
  const [before, own, after] = [spans[index - 1], spans[index], spans[index + 1]];
  if (!before && !after) return splice(text, own, '');
  const gap = before ? { from: before.to, to: own.from } : { from: own.to, to: after.from };
  const comments = text.slice(gap.from, gap.to).match(/#.*/g) ?? [];
  const kept = comments.map((comment) => ` ${comment}\n`).join('');
  return splice(text, { from: Math.min(gap.from, own.from), to: Math.max(gap.to, own.to) }, kept);
}

export function withoutStage(text: string, index: number): string {
  return without(text, parseMacro(text).stages.map(getSpan), index);
}

/** Makes `tool` the whole of a stage. One past the last stage, it is appended. */
export function withStage(text: string, index: number, tool: string): string {
  const { stages } = parseMacro(text);
  if (stages[index]) return splice(text, getSpan(stages[index]), tool);
  if (!stages.length) return text.includes('#') ? `${text.trimEnd()}\n${tool}` : tool;
  const { to } = getSpan(stages[stages.length - 1]);
  const dangling = /^\s*[|,]\s*$/.test(text.slice(to));
  return splice(text, { from: to, to: dangling ? text.length : to }, ` | ${tool}`);
}

/** Adds a tool to a stage, to run side by side with the others, or takes it out. */
export function toggleCall(text: string, stage: readonly CallSyntax[], tool: string): string {
  const index = stage.findIndex((call) => findTool(call.tool.text)?.name === tool);
  if (index >= 0) return without(text, stage, index);
  const { to } = getSpan(stage);
  return splice(text, { from: to, to }, `, ${tool}`);
}

/**
 * A valid macro with the saved macros that it calls written out, for someone who lacks them.
 * Gives nothing where one of several stages runs beside other calls: the grammar has no brackets.
 */
export function writeOut(text: string, saved: readonly NamedMacro[]): string | undefined {
  let written = text;
  for (const stage of parseMacro(text).stages.toReversed()) {
    for (const call of stage.toReversed()) {
      const macro = findMacro(call.tool.text, saved);
      if (!macro) continue;
      const others = saved.filter((other) => other !== macro);
      const inner = writeOut(macro.text, others);
      const { stages } = parseMacro(inner ?? '');
      if (!inner || !stages.length || (stages.length > 1 && stage.length > 1)) return undefined;
      const { from, to } = getSpan(stages.flat());
      written = splice(written, call, inner.slice(from, to));
    }
  }
  return written;
}
