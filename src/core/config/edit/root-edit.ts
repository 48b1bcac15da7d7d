import { childrenNamed } from '../../xml/element';
import { outlineOf } from '../outline';
import type { Edit } from './edit';

/** The edit that puts another DN into an integration's `<rootDistinguishedNode>`; none if it has no such element. */
export function rootEdit(xml: string, integrationIndex: number, dn: string): Edit[] {
  const adapter = outlineOf(xml).integrations.at(integrationIndex)?.ancestors.at(0);
  const span = childrenNamed(childrenNamed(adapter, 'adParameters').at(0), 'rootDistinguishedNode').at(
    0,
  )?.content;
  const text = dn.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return span ? [{ kind: 'replace-text', span, text }] : [];
}
