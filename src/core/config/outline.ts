import { InputError } from '../common/errors';
import type { NodePath } from '../filters/path';
import { sameText } from '../ldap/values/text';
import { attributeText, childrenNamed, type XmlElement } from '../xml/element';
import { elementsIn } from '../xml/read-xml';
import { describeUnfiltered } from './integrations';
import type { ConfigKind, UnfilteredIntegration } from './model';
import { typeNameOf } from './read-filter';

/**
 * The elements of one integration. For bare filters or a lone `<filters>`, `root` is made up and is
 * not in the file.
 */
export interface IntegrationElements {
  readonly root: XmlElement;
  /** The elements around `root`, the nearest first. */
  readonly ancestors: readonly XmlElement[];
}

export interface Outline {
  readonly kind: ConfigKind;
  readonly integrations: readonly IntegrationElements[];
}

export function otherKindError(): InputError {
  return new InputError(
    'This file has no <filter>, <filters> or <hierarchyConfig> element, so it is not a filter config.',
  );
}

function noHierarchyError(tops: readonly XmlElement[]): InputError {
  const unfiltered = unfilteredAmong(tops);
  if (!unfiltered.some(({ readsCsv }) => readsCsv)) return otherKindError();
  const each = unfiltered.map((one) => `One ${describeUnfiltered(one)}.`);
  return new InputError(
    `No integration in this file has a <hierarchyConfig> to work on. ${[...new Set(each)].join(' ')}`,
  );
}

/** Finds the integrations in well-formed XML. Throws if it is some other XML. */
export function outlineOf(xml: string): Outline {
  const tops = elementsIn(xml);
  const span = { start: tops[0].span.start, end: tops[tops.length - 1].span.end };
  const unwritten = (name: string, children: readonly XmlElement[]): XmlElement => ({
    name,
    key: name.toLowerCase(),
    span,
    attributes: [],
    children,
    text: '',
    textBefore: 0,
  });
  const around = (filters: XmlElement): IntegrationElements[] => [
    { root: unwritten('hierarchyConfig', [filters]), ancestors: [] },
  ];

  if (tops[0].key === 'filter') return { kind: 'bare', integrations: around(unwritten('filters', tops)) };
  if (tops[0].key === 'filters') return { kind: 'filters', integrations: around(tops[0]) };
  const integrations = integrationsAmong(tops);
  if (integrations.length === 0) throw noHierarchyError(tops);
  return { kind: tops[0].key === 'hierarchyconfig' ? 'hierarchy' : 'whole', integrations };
}

function integrationsAmong(
  elements: readonly XmlElement[],
  ancestors: readonly XmlElement[] = [],
): IntegrationElements[] {
  return elements.flatMap((element) =>
    element.key === 'hierarchyconfig'
      ? [{ root: element, ancestors }]
      : integrationsAmong(element.children, [element, ...ancestors]),
  );
}

/** Every `<node>` at this path. There are several if siblings have the same name. */
export function nodesAt(root: XmlElement, path: NodePath): XmlElement[] {
  return path.reduce(
    (parents, name) =>
      parents
        .flatMap((parent) => childrenNamed(parent, 'node'))
        .filter((node) => sameText(attributeText(node, 'name'), name)),
    [root],
  );
}

/** The elements of the filters whose type is known, in the order of their ids. */
export function filterElements(node: XmlElement): XmlElement[] {
  return node.children.flatMap((child) => {
    if (child.key === 'node') return filterElements(child);
    return child.key === 'filters' ? childrenNamed(child, 'filter').filter(typeNameOf) : [];
  });
}

export const isSwitchedOff = (element: XmlElement): boolean =>
  /^(?:false|0)$/i.test(attributeText(element, 'enable'));

const hasHierarchy = ({ key, children }: XmlElement): boolean =>
  key === 'hierarchyconfig' || children.some(hasHierarchy);

const namesCsv = ({ key, attributes, children, text }: XmlElement): boolean =>
  key.includes('csv') ||
  /\.csv\s*$/i.test(text) ||
  attributes.some(({ value }) => /csv/i.test(value)) ||
  children.some(namesCsv);

/** The `<integration>`s at or below these elements that have no `<hierarchyConfig>`. */
export function unfilteredAmong(elements: readonly XmlElement[], isOff = false): UnfilteredIntegration[] {
  return elements.flatMap((element) => {
    if (element.key === 'hierarchyconfig') return [];
    const isOffHere = isOff || isSwitchedOff(element);
    if (element.key !== 'integration') return unfilteredAmong(element.children, isOffHere);
    if (hasHierarchy(element)) return [];
    const adapters = childrenNamed(element, 'dataAdapter');
    return [{ readsCsv: adapters.some(namesCsv), isReading: !isOffHere && !adapters.some(isSwitchedOff) }];
  });
}
