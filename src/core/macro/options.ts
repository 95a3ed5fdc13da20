import { parseNumber } from '../formats/text';
import { isAllowed, type OptionRecord, type OptionValue } from '../model/options';
import { withDefaults } from '../tools/execute';
import { describeAllowed, type OptionSpec } from '../tools/option';
import type { Tool } from '../tools/tool';
import { nearestName } from './nearest';
import { addFault, type CallSyntax, type Fault } from './syntax';

const YES = /^(true|t|yes|on|1)$/i;
const NO = /^(false|f|no|off|0)$/i;

/** An option's declared name. Case counts only between options that differ by it, as -aS and -as. */
export function findOption(tool: Tool, typed: string): string | undefined {
  const named = (same: (name: string) => boolean): string[] =>
    Object.keys(tool.options).filter((name) =>
      [name, ...(tool.options[name].aliases ?? [])].some(same),
    );
  const alike = named((name) => name.toLowerCase() === typed.toLowerCase());
  return alike.length === 1 ? alike[0] : named((name) => name === typed)[0];
}

/** The value that some text gives an option, or nothing if the option does not accept it. */
export function parseValue(spec: OptionSpec, text: string | undefined): OptionValue | undefined {
  if (spec.type === 'flag') {
    if (text === undefined || YES.test(text)) return true;
    return NO.test(text) ? false : undefined;
  }
  if (text === undefined) return undefined;
  if (spec.type === 'choice') {
    return spec.choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
  }
  if (spec.type !== 'integer' && spec.type !== 'number') return text;
  const value = parseNumber(text);
  return isAllowed(spec, value) ? value : undefined;
}

/** The options that a call gives, under their declared names. */
export function checkOptions(tool: Tool, call: CallSyntax, faults: Fault[]): OptionRecord {
  const before = faults.length;
  const given: OptionRecord = {};
  for (const option of call.options) {
    const name = findOption(tool, option.name.text);
    if (!name) {
      const nearest = nearestName(option.name.text, Object.keys(tool.options));
      const advice = nearest ? `Did you mean -${nearest}?` : 'This tool has no options.';
      const message = `${tool.name} has no option -${option.name.text}. ${advice}`;
      addFault(faults, option.name, message, nearest && `-${nearest}`);
      continue;
    }
    if (name in given) addFault(faults, option.name, `-${name} is given twice. Keep one of them.`);
    const spec = tool.options[name];
    given[name] = parseValue(spec, option.value?.text);
    if (given[name] !== undefined) continue;
    const { value } = option;
    const found = value ? `not “${value.text}”` : 'but it has no value';
    const nearest = value && nearestName(value.text, spec.type === 'choice' ? spec.choices : []);
    const message = `-${name} takes ${describeAllowed(spec)}, ${found}.`;
    addFault(faults, value ?? option.name, message, nearest);
  }
  for (const [name, spec] of Object.entries(tool.options)) {
    if ('required' in spec && spec.required && !(name in given)) {
      addFault(faults, call.tool, `${tool.name} needs -${name}. ${spec.help}`);
    }
  }
  const conflict = faults.length === before && tool.validate?.(withDefaults(tool, given));
  if (conflict) addFault(faults, call, conflict);
  return given;
}
