import type { OptionValue } from '../model/options';
import type { ToolCall } from '../tools/execute';

export function printValue(value: OptionValue): string {
  const text = String(value);
  const bare = /^[^\s,|#"']+$/.test(text) && !/^--?[A-Za-z]/.test(text);
  return bare ? text : `"${text.replaceAll('"', '""')}"`;
}

/** A call as macro text that parses back to the same call. */
export function printCall({ tool, options }: ToolCall): string {
  const words = Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? [`-${name}`] : [`-${name}`, printValue(value)];
  });
  return [tool, ...words].join(' ');
}
