import type { ComponentProps, ReactNode } from 'react';

interface TextLinkProps extends ComponentProps<'button'> {
  readonly color?: 'inherit' | 'success' | 'error';
  /** By default the link is underlined only under the pointer. */
  readonly underline?: 'always';
}

/** Leads to another place in the page. It is a plain button, because there are many and MUI's link is slow to draw. */
export function TextLink({ className, color, underline, ...props }: TextLinkProps): ReactNode {
  const classes = ['link', color && `is-${color}`, underline && 'is-underlined', className];
  return <button type="button" className={classes.filter(Boolean).join(' ')} {...props} />;
}
