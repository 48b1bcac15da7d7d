import { elementOf, type Field, type ListField } from '../filters/field';
import type { NodePath } from '../filters/path';
import { packSpans, placeOf } from '../filters/placed-filter';
import { specFrom } from '../filters/spec';
import { syntaxRepair } from '../filters/syntax-repair';
import {
  type ConfigFilter,
  FILTER_TYPE_NAMES,
  FILTER_TYPES,
  type FilterTypeName,
  typeOf,
} from '../filters/table';
import { nearest } from '../ldap/nearest';
import { positionsIn, type Span } from '../text/span';
import { joinWords } from '../text/words';
import { attributeNamed, attributeText, childrenNamed, sourceOffset, type XmlElement } from '../xml/element';
import { commentsIn } from './comments';
import { type Fix, type Problem, problem, type ProblemCode, specFix, textFix } from './problem';
import { nameSpan, spellingNotes } from './spelling';

const KEYWORDS = FILTER_TYPE_NAMES.map((name) => FILTER_TYPES[name].keyword);

/**
 * The non-empty items of a list. If the list's element is repeated, the items of all of them count.
 */
export function itemsOf(filter: XmlElement, { element, item }: ListField): XmlElement[] {
  const items: XmlElement[] = [];
  for (const list of childrenNamed(filter, element))
    for (const leaf of childrenNamed(list, item)) if (leaf.text.trim() !== '') items.push(leaf);
  return items;
}

export function typeNameOf(filter: XmlElement): FilterTypeName | undefined {
  return FILTER_TYPE_NAMES.find((name) => name === attributeText(filter, 'type').toLowerCase());
}

/** Each text that the XML gives for a field, with its place. */
function occurrences(xml: string, filter: XmlElement, field: Field): readonly { text: string; span: Span }[] {
  switch (field.place) {
    case 'attribute': {
      const attribute = attributeNamed(filter, field.name);
      return attribute ? [{ text: attribute.value, span: attribute.span }] : [];
    }
    case 'element':
      return childrenNamed(filter, field.name);
    case 'list':
      return itemsOf(filter, field);
    case 'content': {
      const text = filter.text.trim();
      if (!text) return [];
      return [
        {
          text,
          span: { start: sourceOffset(xml, filter, 0), end: sourceOffset(xml, filter, text.length - 1) + 1 },
        },
      ];
    }
  }
}

export function readFilter(
  xml: string,
  element: XmlElement,
  id: number,
  path: NodePath,
): { filter?: ConfigFilter; problems: Problem[] } {
  const type = typeNameOf(element);
  if (!type) return { problems: [unknownType(element, path)] };
  const places: Record<string, Int32Array> = {};
  const read = (field: Field): string[] => {
    const found = occurrences(xml, element, field);
    places[field.name] = packSpans(found);
    return found.map(({ text }) => text);
  };
  const [inheritable, appliedClass] = ['inheritable', 'appliedClass'].map((name) =>
    read({ name, place: 'attribute' }).join(''),
  );
  const spec = specFrom(
    { type, inheritable: inheritable.trim().toLowerCase() === 'true', appliedClass },
    read,
  );
  const comments = commentsIn(xml, element.span).map(({ start, end }) => xml.slice(start, end));
  const filter: ConfigFilter = {
    id,
    path,
    spec,
    span: element.span,
    places,
    ...(comments.length > 0 && { comments }),
  };
  return {
    filter,
    problems: [
      ...fieldProblems(xml, element, filter),
      ...markupErrors(element, filter),
      ...markupNotes(element, filter),
    ],
  };
}

function unknownType(element: XmlElement, path: NodePath): Problem {
  const type = attributeNamed(element, 'type');
  const meant = type && nearest(type.value, KEYWORDS);
  const fault = type ? `The filter type "${type.value}" is not known` : 'The filter has no type';
  return problem('invalid-filter', `${fault}: it must be ${joinWords(KEYWORDS, 'or')}.`, {
    span: type?.span ?? nameSpan(element),
    path,
    fixes: type && meant ? [textFix(`Write ${meant}`, [{ span: type.valueSpan, text: meant }])] : [],
  });
}

function fieldProblems(xml: string, element: XmlElement, filter: ConfigFilter): Problem[] {
  const { id, path, spec } = filter;
  return typeOf(spec)
    .faults(spec)
    .map(({ code, field, message, offset, limit, ...fault }) => {
      if (limit) throw limit.at(positionsIn(xml)(element.span.start));
      const repair = code === 'ldap-syntax' ? syntaxRepair(spec) : fault.repair;
      const whole = placeOf(filter, field);
      const start = offset === undefined || !whole ? undefined : sourceOffset(xml, element, offset);
      return problem(code, message, {
        span: start === undefined ? (whole ?? nameSpan(element)) : { start, end: start + 1 },
        path,
        filterId: id,
        field: code === 'spelling' ? undefined : field,
        fixes: repair ? [specFix(repair.label, id, repair.spec)] : [],
      });
    });
}

function markupErrors(element: XmlElement, filter: ConfigFilter): Problem[] {
  const { id, path, spec } = filter;
  const errors: Problem[] = [];
  const add = (code: ProblemCode, message: string, span = nameSpan(element), fixes: Fix[] = []): number =>
    errors.push(problem(code, message, { span, path, filterId: id, fixes }));
  if (!/^(?:true|false)$/i.test(attributeText(element, 'inheritable'))) {
    const fixes = [true, false].map((inheritable) =>
      specFix(`Set it to ${inheritable}`, id, { ...spec, inheritable }),
    );
    add(
      'invalid-filter',
      'The filter needs inheritable="true" or "false".',
      placeOf(filter, 'inheritable'),
      fixes,
    );
  }
  for (const { name, span } of element.attributes.filter((own) => own !== attributeNamed(element, own.name)))
    add('invalid-filter', `${name} appears twice, in different letter case.`, span);
  for (const field of typeOf(spec).fields) {
    const second = placeOf(filter, field.name, 1);
    if (second && field.place === 'element')
      add(field.repeatedCode, `<${field.name}> appears twice, so it is not clear which one counts.`, second);
  }
  return errors;
}

function markupNotes(element: XmlElement, { id, path, spec }: ConfigFilter): Problem[] {
  const about = { path, filterId: id };
  const { fields } = typeOf(spec);
  const vocabulary = {
    children: fields.flatMap((field) => elementOf(field) ?? []),
    attributes: [
      'type',
      'target',
      'inheritable',
      'appliedClass',
      ...fields.filter(({ place }) => place === 'attribute').map(({ name }) => name),
    ],
    keywords: { type: KEYWORDS, inheritable: ['true', 'false'] },
    hasText: fields.some(({ place }) => place === 'content'),
  };
  const inLists = fields
    .filter((field) => field.place === 'list')
    .flatMap(({ element: name, item }) =>
      childrenNamed(element, name).flatMap((list) => [
        ...spellingNotes(list, { children: [item] }, about),
        ...childrenNamed(list, item)
          .filter(({ children, attributes }) => children.length + attributes.length > 0)
          .flatMap((leaf) => spellingNotes(leaf, { hasText: true }, about)),
      ]),
    );
  return [...spellingNotes(element, vocabulary, about), ...inLists];
}
