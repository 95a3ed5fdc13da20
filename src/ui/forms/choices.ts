import { macrosFitting, toolsFitting } from '../../core/macro/assist';
import type { NamedMacro } from '../../core/macro/standard';
import type { Kind } from '../../core/model/data';
import { allTopics } from '../../core/tools/registry';

export interface ChoiceGroup {
  title: string;
  choices: { name: string; summary: string }[];
}

/** What a redirection menu offers for a kind: tools by topic, then macros. */
export function choicesFor(kind: Kind | undefined, saved: readonly NamedMacro[]): ChoiceGroup[] {
  const fitting = toolsFitting(kind);
  const macros = macrosFitting(kind, saved).map(({ name, title, text }) => ({
    name,
    summary: title ?? text,
  }));
  return [
    ...allTopics().map(({ title, tools }) => ({
      title,
      choices: tools.filter((tool) => fitting.includes(tool)),
    })),
    { title: 'Macros', choices: macros },
  ].filter(({ choices }) => choices.length);
}
