/** The XML of the Job Dispatcher's replies. */
import { escapeMarkup } from '../../core/figures/markup';
import type { Parameter } from '../../core/model/analysis';
import type { ResultType } from '../../core/model/job';

const branch = (tag: string, children: string[]): string => `<${tag}>${children.join('')}</${tag}>`;

const leaves = (texts: Record<string, string>): string[] =>
  Object.entries(texts).map(([tag, text]) => branch(tag, [escapeMarkup(text)]));

const document = (tag: string, children: string[]): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<${tag}>\n${children.map((line) => `  ${line}\n`).join('')}</${tag}>\n`;

export const errorXml = (description: string): string => document('error', leaves({ description }));

export function typesXml(types: readonly ResultType[]): string {
  const items = types.map(({ name, description, extension, mediaType }) =>
    leaves({ description, fileSuffix: extension, identifier: name, label: name, mediaType }),
  );
  return document(
    'types',
    items.map((item) => branch('type', item)),
  );
}

export function parametersXml(parameters: readonly Parameter[]): string {
  return document(
    'parameters',
    parameters.flatMap(({ name }) => leaves({ id: name })),
  );
}

/** Only a choice lists values. Any other default is in the description. */
export function parameterXml({ name, description, type, values = [], ...rest }: Parameter): string {
  const items = values.map((value) =>
    branch('value', leaves({ label: value, value, defaultValue: String(value === rest.default) })),
  );
  return document('parameter', [...leaves({ name, description, type }), branch('values', items)]);
}
