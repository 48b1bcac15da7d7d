import type { NodePath } from '../../filters/path';
import { groupBy } from '../../common/group-by';
import { textKey } from '../../ldap/values/text';
import { spliceAll } from '../../text/span';
import { attributeText, childrenNamed, type XmlElement } from '../../xml/element';

/**
 * Groups the non-empty paths by the `textKey` of their first name. `rests` are the paths without
 * that name.
 */
export function byFirstName(paths: readonly NodePath[]): Map<string, { name: string; rests: NodePath[] }> {
  const groups = groupBy(
    paths.filter((path) => path.length > 0),
    ([name]) => textKey(name),
  );
  return new Map(
    Array.from(groups, ([key, alike]) => [
      key,
      { name: alike[0][0], rests: alike.map((path) => path.slice(1)) },
    ]),
  );
}

/** The `<node>`s right below these elements, by the `textKey` of their names. */
export function nodesByName(parents: readonly XmlElement[]): Map<string, XmlElement[]> {
  return groupBy(
    parents.flatMap((parent) => childrenNamed(parent, 'node')),
    (node) => textKey(attributeText(node, 'name')),
  );
}

/**
 * The outermost elements to remove so that nothing empty is left on these paths. An element with a
 * comment is not empty.
 */
export function emptyElements(xml: string, parent: XmlElement, paths: readonly NodePath[]): XmlElement[] {
  const lists = paths.some((path) => path.length === 0) ? childrenNamed(parent, 'filters') : [];
  const nodes = nodesByName([parent]);
  const below = Array.from(byFirstName(paths), ([key, { rests }]) =>
    (nodes.get(key) ?? []).flatMap((node) => {
      const inner = emptyElements(xml, node, rests);
      return holdsOnly(xml, node, inner) ? [node] : inner;
    }),
  );
  return [...lists.filter((list) => holdsOnly(xml, list, [])), ...below.flat()];
}

export function holdsOnly(xml: string, { content }: XmlElement, elements: readonly XmlElement[]): boolean {
  if (!content) return true;
  const cuts = elements.map(({ span }) => ({
    span: { start: span.start - content.start, end: span.end - content.start },
    text: '',
  }));
  return spliceAll(xml.slice(content.start, content.end), cuts).trim() === '';
}
