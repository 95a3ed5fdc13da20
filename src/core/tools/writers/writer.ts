import type { Data, Kind } from '../../model/data';
import { defineTool, type Tool } from '../tool';

export interface WriterDeclaration {
  name: string;
  aliases?: readonly string[];
  summary: string;
  description: string;
  takes: readonly Kind[];
  /** The name of its format, where that is not the tool's own. */
  format?: (data: Data) => string;
  example?: string;
  exampleInput?: string;
}

/** A tool that prints its input in one format, and passes it on unchanged. */
export function defineWriterTool({ format, ...declaration }: WriterDeclaration): Tool {
  return defineTool({
    example: declaration.name,
    ...declaration,
    gives: 'same',
    acceptsDna: true,
    options: {},
    load: async () => {
      const { formatNamed, presentAs } = await import('../../formats/write');
      return (value, _options, { warn }) => {
        const name = format?.(value) ?? declaration.name;
        const method = `${formatNamed(name).title} writer`;
        return { value, method, presentation: presentAs(name, value, warn) };
      };
    },
  });
}
