import './forms.css';
import { useState, type ReactNode } from 'react';
import { listNames, allTopics } from '../../core/tools/registry';

/** Every tool by topic, with a search. */
export function ToolTable({ onChoose }: { onChoose: (tool: string) => void }): ReactNode {
  const [query, setQuery] = useState('');
  const words = query.toLowerCase().split(/\s+/);
  const topics = allTopics()
    .map(({ title, tools }) => ({
      title,
      tools: tools.filter((tool) => {
        const text = [title, ...listNames(tool), tool.summary, tool.description]
          .join(' ')
          .toLowerCase();
        return words.every((word) => text.includes(word));
      }),
    }))
    .filter(({ tools }) => tools.length);
  return (
    <div className="stack">
      <input
        type="search"
        className="field"
        aria-label="Search the tools"
        placeholder="Search the tools: tree, redundancy, clustalw…"
        data-autofocus
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      <div className="tool-table">
        {topics.map(({ title, tools }) => (
          <section key={title}>
            <h3>{title}</h3>
            {tools.map((tool) => (
              <button key={tool.name} type="button" onClick={() => onChoose(tool.name)}>
                <code className="macro-tool">{tool.name}</code>{' '}
                <span>
                  {tool.summary}
                  {tool.aliases && <span className="muted"> ({tool.aliases.join(', ')})</span>}
                </span>
              </button>
            ))}
          </section>
        ))}
      </div>
      {!topics.length && (
        <p className="muted" role="status">
          No tool matches “{query}”. Try fewer or other words.
        </p>
      )}
    </div>
  );
}
