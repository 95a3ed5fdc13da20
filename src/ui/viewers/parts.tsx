import { ChevronDown, ChevronUp, Maximize2, Minimize2, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '../controls/Button';
import './viewers.css';

/** The line under a picture: what the pointer or the cursor is on, or else a hint. */
export function Readout({ hint, children }: { hint?: string; children?: string }): ReactNode {
  return (
    <p className="readout small">
      <span role="status">{children}</span>
      <span className="muted" style={{ visibility: children ? 'hidden' : undefined }}>
        {hint}
      </span>
    </p>
  );
}

/** The styles let the viewer around this button fill the window while it is pressed. */
function Enlarge(): ReactNode {
  const [large, setLarge] = useState(false);
  useEffect(() => {
    const onKeyDown = ({ key, defaultPrevented }: KeyboardEvent): void => {
      if (key === 'Escape' && !defaultPrevented) setLarge(false);
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <Button
      className="enlarge"
      icon={large ? Minimize2 : Maximize2}
      title="Fill the window"
      aria-pressed={large}
      onClick={() => setLarge(!large)}
    />
  );
}

/** A viewer's settings, and at the `end` its search and export, which stay together in a row. */
export function Toolbar({ children, end }: { children?: ReactNode; end?: ReactNode }): ReactNode {
  return (
    <div className="viewer-tools">
      <div className="toolbar">{children}</div>
      <div className="toolbar">
        {end}
        <Enlarge />
      </div>
    </div>
  );
}

interface SelectionBarProps {
  summary: string;
  onNewInput?: () => void;
  onClear: () => void;
  /** What else can be done with the selection. */
  children?: ReactNode;
}

export function SelectionBar(props: SelectionBarProps): ReactNode {
  const { summary, onNewInput, onClear, children } = props;
  return (
    <div className="toolbar selection-bar" role="group" aria-label="Selection">
      <span className="small spacer">{summary}</span>
      {children}
      {onNewInput && (
        <Button variant="primary" onClick={onNewInput}>
          Use as input
        </Button>
      )}
      <Button variant="quiet" onClick={onClear}>
        Clear
      </Button>
    </div>
  );
}

interface ZoomProps {
  level: number;
  levels: number;
  onChange: (level: number) => void;
}

export function Zoom({ level, levels, onChange }: ZoomProps): ReactNode {
  const step = (by: number) => () => onChange(level + by);
  return (
    <div className="joined">
      <Button icon={ZoomOut} title="Zoom out" disabled={level <= 0} onClick={step(-1)} />
      <Button icon={ZoomIn} title="Zoom in" disabled={level >= levels - 1} onClick={step(1)} />
    </div>
  );
}

interface SearchFieldProps {
  label: string;
  query: string;
  onChange: (query: string) => void;
  onEnter?: (backwards: boolean) => void;
}

export function SearchField({ label, query, onChange, onEnter }: SearchFieldProps): ReactNode {
  return (
    <input
      type="search"
      className="field viewer-search"
      aria-label={label}
      placeholder={label}
      spellCheck={false}
      value={query}
      onChange={(event) => onChange(event.target.value)}
      onKeyDown={({ key, shiftKey }) => key === 'Enter' && onEnter?.(shiftKey)}
    />
  );
}

export interface FindProps extends Omit<SearchFieldProps, 'onEnter'> {
  /** Absent while there is no query, or no answer yet. */
  matches?: number;
  /** The search stops once it has found more than this. */
  most?: number;
  current: number;
  onGo: (match: number) => void;
}

/** A search field that steps through its matches. */
export function Find({ matches, most = Infinity, current, onGo, ...field }: FindProps): ReactNode {
  const step = (backwards: boolean): void => {
    if (matches) onGo((current + (backwards ? matches - 1 : 1)) % matches);
  };
  return (
    <div className="labelled find">
      <SearchField {...field} onEnter={step} />
      <span role="status" className="muted">
        {matches !== undefined &&
          (matches ? `${current + 1}/${matches}${matches > most ? '+' : ''}` : 'No match')}
      </span>
      {(matches ?? 0) > 1 && (
        <div className="joined">
          <Button icon={ChevronUp} title="Previous match" onClick={() => step(true)} />
          <Button icon={ChevronDown} title="Next match" onClick={() => step(false)} />
        </div>
      )}
    </div>
  );
}
