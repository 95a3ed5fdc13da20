import { macrosFitting, toolsFitting } from '../../macro/assist';
import type { NamedMacro } from '../../macro/standard';
import type { Kind } from '../../model/data';
import { allTopics } from '../../tools/registry';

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
