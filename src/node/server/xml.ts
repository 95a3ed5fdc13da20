/** The XML of the Job Dispatcher's replies. */
import { escapeMarkup } from '../../core/figures/markup';
import type { Parameter } from '../../core/model/analysis';
import type { ResultType } from '../../core/model/job';

const element = (tag: string, children: string[]): string =>
  `<${tag}>${children.join('')}</${tag}>`;

const textElements = (texts: Record<string, string>): string[] =>
  Object.entries(texts).map(([tag, text]) => element(tag, [escapeMarkup(text)]));

const document = (tag: string, children: string[]): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<${tag}>\n${children.map((line) => `  ${line}\n`).join('')}</${tag}>\n`;

export const errorXml = (description: string): string =>
  document('error', textElements({ description }));

export function typesXml(types: readonly ResultType[]): string {
  const items = types.map(({ name, description, extension: fileSuffix, mediaType }) => {
    const texts = { description, fileSuffix, identifier: name, label: name, mediaType };
    return element('type', textElements(texts));
  });
  return document('types', items);
}

export function parametersXml(parameters: readonly Parameter[]): string {
  const ids = parameters.flatMap(({ name }) => textElements({ id: name }));
  return document('parameters', ids);
}

/** Only a choice lists values. Any other default is in the description. */
export function parameterXml({ name, description, type, values = [], ...rest }: Parameter): string {
  const items = values.map((value) => {
    const defaultValue = String(value === rest.default);
    return element('value', textElements({ label: value, value, defaultValue }));
  });
  const facts = textElements({ name, description, type });
  return document('parameter', [...facts, element('values', items)]);
}
