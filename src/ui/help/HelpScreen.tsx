import './help.css';
import { useEffect, type ReactNode } from 'react';
import { findTool, allTopics } from '../../tools/registry';
import { hrefOf, useRoute } from '../state/route';
import { Guide } from './Guide';
import { ToolHelp } from './ToolHelp';

export function HelpScreen(): ReactNode {
  const tool = findTool(useRoute().get('tool') ?? '');
  useEffect(() => void scrollTo(0, 0), [tool]);
  return (
    <div className="screen help">
      <article className="card">{tool ? <ToolHelp tool={tool} /> : <Guide />}</article>
      <nav aria-label="Contents">
        <a href={hrefOf('help')} aria-current={!tool && 'page'}>
          Using Patina
        </a>
        {allTopics().map(({ title, tools }) => (
          <section key={title}>
            <h2>{title}</h2>
            {tools.map(({ name, summary }) => (
              <a
                key={name}
                href={hrefOf('help', { tool: name })}
                title={summary}
                aria-current={name === tool?.name && 'page'}
              >
                {name}
              </a>
            ))}
          </section>
        ))}
      </nav>
    </div>
  );
}
