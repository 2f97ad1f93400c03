import { Component, Suspense, type ReactNode } from 'react';

/** A part of the page that may still be loading, and whose failure must not take the rest with it. */
export class LazyBoundary extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError = () => ({ hasFailed: true });

  override render() {
    if (this.state.hasFailed) {
      return (
        <p className="problem" role="alert">
          This part of the page could not be shown. Reload the page to try again.
        </p>
      );
    }
    return <Suspense fallback={<p className="help loading">Loading…</p>}>{this.props.children}</Suspense>;
  }
}
