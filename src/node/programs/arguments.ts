/** A program's arguments. They stay a list: no value is ever split, quoted or shown to a shell. */
import type { OptionRecord } from '../../core/model/options';
import { namesIn, PLACEHOLDER, type Descriptor } from './descriptor';

const MOST_CHARACTERS = 10_000;

/** The options whose value would start an argument, where a dash makes a flag of it. */
function leading({ arguments: templates }: Descriptor): string[] {
  return templates.flat().flatMap((each) => (/^\$[^$]/.test(each) ? namesIn(each)[0] : []));
}

/** Why the values cannot be passed, if they cannot. Choices are the operator's own words. */
export function argumentFault(descriptor: Descriptor, values: OptionRecord): string | undefined {
  const first = leading(descriptor);
  for (const [name, option] of Object.entries(descriptor.options)) {
    const value = values[name];
    const signed = 'min' in option && (option.min ?? 0) < 0;
    if (typeof value === 'number' && value < 0 && !signed && first.includes(name)) {
      return `-${name} cannot be negative.`;
    }
    if (option.type !== 'text' || typeof value !== 'string') continue;
    // Some programs take +name for a flag too, and @name for a file of arguments.
    if (/^\s*[-+@]/.test(value) && first.includes(name)) {
      return `-${name} cannot start with -, + or @, which ${descriptor.title} could take for an option.`;
    }
    if (value.includes('\0') || value.length > MOST_CHARACTERS) {
      return `-${name} takes up to ${MOST_CHARACTERS} characters, none of them NUL.`;
    }
    if (value && option.pattern && !new RegExp(`^(?:${option.pattern})$`).test(value)) {
      return `-${name} takes text that fits ${option.pattern}.`;
    }
    if (!value && option.required) return `-${name} cannot be empty.`;
  }
  return undefined;
}

function fill({ options }: Descriptor, template: string, values: OptionRecord): string[] {
  const [name] = namesIn(template);
  const option = options[name];
  if (option?.type === 'flag') return option.arguments;
  if (option?.type === 'choice' && !Array.isArray(option.choices)) {
    return option.choices[String(values[name])];
  }
  const replace = (_: string, bare?: string, braced?: string): string => {
    const named = bare ?? braced;
    return named ? String(values[named]) : '$';
  };
  return [template.replace(PLACEHOLDER, replace)];
}

/** An argument, or a group of them, is left out if anything that it names is off or has no value. */
export function buildArguments(descriptor: Descriptor, values: OptionRecord): string[] {
  const isSet = (name: string): boolean => ![undefined, false, ''].includes(values[name] as string);
  return descriptor.arguments
    .map((item) => [item].flat())
    .filter((group) => group.flatMap(namesIn).every(isSet))
    .flatMap((group) => group.flatMap((template) => fill(descriptor, template, values)));
}
