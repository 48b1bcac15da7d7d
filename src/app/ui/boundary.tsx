import { Alert, Button } from '@mui/material';
import { Component, type ReactNode } from 'react';
import { describeError } from '../../core/common/errors';

/** Keeps a fault in one part from blanking the page. */
export class Boundary extends Component<{ readonly children: ReactNode }, { readonly message?: string }> {
  override state: { readonly message?: string } = {};

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: describeError(error) };
  }

  override render(): ReactNode {
    if (this.state.message === undefined) return this.props.children;
    return (
      <Alert
        severity="error"
        action={<Button onClick={() => this.setState({ message: undefined })}>Retry</Button>}
      >
        This part cannot be shown, but your work is safe and can be saved. {this.state.message}
      </Alert>
    );
  }
}
