import { nameInDn } from '../../core/ldap/dn';
import { useDocument } from './document';
import { usePreview } from './preview';

/** What to call the root: its entry's name, where that is known. */
export function useRootName(): string {
  const configured = useDocument(({ sound }) => sound?.rootDn);
  return (
    usePreview(({ outcome }) => outcome.summary?.rootName) ?? (configured ? nameInDn(configured) : 'Root')
  );
}
