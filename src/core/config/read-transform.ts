import type { NodePath } from '../filters/path';
import { attributeText, childText, type XmlElement } from '../xml/element';
import type { Problem } from './problem';
import { spellingNotes } from './spelling';
import type { Transform } from './transform';

const PARTS = ['target', 'destination'];
const KEYWORDS = { type: ['move', 'delete'], inheritable: ['true', 'false'] };

function oddityOf(element: XmlElement): string {
  const { name, key, attributes, children } = element;
  if (key !== 'transform') return `it is written <${name}>, not <transform>`;
  const attribute = attributes.find((one) => !/^(?:type|inheritable)$|^xmlns|:/i.test(one.name));
  if (attribute) return `its attribute ${attribute.name} is not known`;
  for (const [index, child] of children.entries()) {
    if (!PARTS.includes(child.key)) return `its <${child.name}> is not known`;
    if (children.findIndex((other) => other.key === child.key) < index)
      return `it has more than one <${child.name}>`;
    if (child.children.length + child.attributes.length > 0)
      return `its <${child.name}> holds more than a path`;
  }
  return /^(?:true|false)$/i.test(attributeText(element, 'inheritable'))
    ? ''
    : 'it needs inheritable="true" or "false"';
}

/**
 * Every child of `<transforms>` is read, whatever its name, so that none is skipped without a
 * message.
 */
export function readTransform(
  element: XmlElement,
  id: number,
  path: NodePath,
): { transform: Transform; problems: Problem[] } {
  const oddity = oddityOf(element);
  const transform = {
    id,
    path,
    span: element.span,
    type: attributeText(element, 'type').toLowerCase(),
    inheritable: attributeText(element, 'inheritable').toLowerCase() === 'true',
    target: childText(element, 'target'),
    destination: childText(element, 'destination'),
    oddity,
  };
  if (oddity) return { transform, problems: [] };
  const list = { ...element, attributes: [], text: '', children: [element] };
  const vocabulary = { children: PARTS, attributes: Object.keys(KEYWORDS), keywords: KEYWORDS };
  return {
    transform,
    problems: [
      ...spellingNotes(list, { children: ['transform'] }, { path }),
      ...spellingNotes(element, vocabulary, { path }),
    ],
  };
}
