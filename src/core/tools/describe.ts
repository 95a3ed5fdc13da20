import { KIND_NOUNS } from '../model/data';
import { list } from '../model/words';
import { getDefault } from '../model/options';
import { describeAllowed, type OptionSpec } from './option';
import { kindGiven, type Tool } from './tool';
import { withDefaults } from './execute';

/** `Takes sequences; gives an alignment.` */
export function describeKinds(tool: Tool): string {
  const takes = list(
    tool.takes.map((kind) => KIND_NOUNS[kind]),
    'or',
  );
  if (tool.gives === 'same') return `Takes ${takes}; gives the same kind.`;
  const gives = KIND_NOUNS[kindGiven(tool, withDefaults(tool, {}), tool.takes[0])];
  return `Takes ${takes}; gives ${gives}${typeof tool.gives === 'function' ? ' by default' : ''}.`;
}

/** An option's help, followed by what it accepts and its default. */
export function describeOption(spec: OptionSpec): string {
  if (spec.type === 'flag') return spec.help;
  const preset = getDefault(spec);
  const accepts = spec.type === 'text' ? '' : ` Takes ${describeAllowed(spec)}.`;
  return `${spec.help}${accepts}${preset === undefined ? '' : ` Default: ${preset}.`}`;
}
