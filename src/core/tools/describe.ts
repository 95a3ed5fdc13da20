import { KIND_NOUNS, type Kind } from '../model/data';
import { listKinds } from '../model/words';
import { getDefault } from '../model/options';
import { describeAllowed, type OptionSpec } from './option';
import { kindGiven, type Tool } from './tool';
import { withDefaults } from './execute';

/** What a tool gives with its default options. */
export function getUsualKind(tool: Tool): Kind | 'same' {
  return tool.gives === 'same' ? 'same' : kindGiven(tool, withDefaults(tool, {}), tool.takes[0]);
}

/** `Takes sequences; gives an alignment.` */
export function describeKinds(tool: Tool): string {
  const kind = getUsualKind(tool);
  const gives = kind === 'same' ? 'the same kind' : KIND_NOUNS[kind];
  return `Takes ${listKinds(tool.takes)}; gives ${gives}${typeof tool.gives === 'function' ? ' by default' : ''}.`;
}

/** An option's help, followed by what it accepts and its default. */
export function describeOption(spec: OptionSpec): string {
  if (spec.type === 'flag') return spec.help;
  const preset = getDefault(spec);
  const accepts = spec.type === 'text' ? '' : ` Takes ${describeAllowed(spec)}.`;
  return `${spec.help}${accepts}${preset === undefined ? '' : ` Default: ${preset}.`}`;
}
