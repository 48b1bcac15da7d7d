import type { ComponentProps, ReactNode } from 'react';

interface TextLinkProps extends ComponentProps<'button'> {
  readonly color?: 'inherit' | 'success' | 'error';
  /** Else only under the pointer. */
  readonly underline?: 'always';
}

/** Leads to another place in the page. Every count is one, so it is a bare button: MUI's link is slow to draw. */
export function TextLink({ className, color, underline, ...props }: TextLinkProps): ReactNode {
  const classes = ['link', color && `is-${color}`, underline && 'is-underlined', className];
  return <button type="button" className={classes.filter(Boolean).join(' ')} {...props} />;
}
