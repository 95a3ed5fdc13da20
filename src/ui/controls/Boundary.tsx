import { Component, Suspense, type ReactNode } from 'react';
import { ErrorNotice } from './Notice';

interface BoundaryProps {
  /** What takes the place of a part that fails. By default, the error. */
  fallback?: (error: unknown) => ReactNode;
  children: ReactNode;
}

/** Holds a lazily loaded part, and keeps a fault in it from taking the page down. */
export class Boundary extends Component<BoundaryProps, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (error) return this.props.fallback?.(error) ?? <ErrorNotice error={error} />;
    return <Suspense fallback={<p className="muted">Loading…</p>}>{this.props.children}</Suspense>;
  }
}
