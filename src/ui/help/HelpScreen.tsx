import './help.css';
import { useEffect, type ReactNode } from 'react';
import { findTool, allTopics } from '../../core/tools/registry';
import { Notice } from '../controls/Notice';
import { toHref, useRoute } from '../state/route';
import { Guide } from './Guide';
import { ToolHelp } from './ToolHelp';

export function HelpScreen(): ReactNode {
  const asked = useRoute().get('tool');
  const tool = findTool(asked ?? '');
  useEffect(() => void scrollTo(0, 0), [tool]);
  return (
    <div className="screen help">
      <article className="card">
        {asked && !tool && (
          <Notice tone="warning">
            No tool is called “{asked}”. The table of contents lists all the tools.
          </Notice>
        )}
        {tool ? <ToolHelp tool={tool} /> : <Guide />}
      </article>
      <nav aria-label="Contents">
        <a href={toHref('help')} aria-current={!tool && 'page'}>
          Using Patina
        </a>
        {allTopics().map(({ title, tools }) => (
          <section key={title}>
            <h2>{title}</h2>
            {tools.map(({ name, summary }) => (
              <a
                key={name}
                href={toHref('help', { tool: name })}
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
