import { InputError } from '../../common/errors';
import type { Field } from '../../filters/field';
import type { Splice } from '../../text/span';
import { childrenNamed, type XmlElement } from '../../xml/element';
import { fragmentOf, Splicer, wrapped } from '../../xml/layout';
import { nodesAt } from '../outline';
import type { TransformSpec } from '../transform';
import type { TransformEdit } from './edit';
import { holdsOnly } from './node-paths';
import { ElementPatch, type FieldValue, keywordChange } from './update-filter';
import { transformXml } from './write';

const PATHS = [
  { place: 'element', name: 'target', repeatedCode: 'invalid-filter' },
  { place: 'element', name: 'destination', repeatedCode: 'invalid-filter' },
] as const satisfies readonly Field[];

interface Placed {
  readonly list: XmlElement;
  readonly element: XmlElement;
}

/** The transforms at and below a node, in the order of their ids. */
function transformsIn(node: XmlElement): Placed[] {
  return node.children.flatMap((child) => {
    if (child.key === 'node') return transformsIn(child);
    return child.key === 'transforms' ? child.children.map((element) => ({ list: child, element })) : [];
  });
}

/**
 * `root` is the integration's `<hierarchyConfig>`. A transform can only be added to a node that
 * exists.
 */
export function transformSplices(xml: string, root: XmlElement, edit: TransformEdit): Splice[] {
  const splicer = new Splicer(xml);
  const placed = (id: number): Placed => {
    const found = transformsIn(root).at(id);
    if (!found) throw new InputError('That transform is no longer in the file.');
    return found;
  };
  switch (edit.kind) {
    case 'add-transform':
      return [
        addition(splicer, nodesAt(root, edit.path).slice(-1)[0], transformXml(edit.spec, splicer.layout)),
      ];
    case 'update-transform':
      return [update(xml, splicer, placed(edit.id).element, edit.spec)];
    case 'swap-transforms': {
      const [one, other] = [edit.id, edit.other].map((id) => placed(id).element.span);
      return [splicer.replace(one, fragmentOf(xml, other)), splicer.replace(other, fragmentOf(xml, one))];
    }
    case 'remove-transform': {
      const { list, element } = placed(edit.id);
      return [splicer.remove(holdsOnly(xml, list, [element]) ? list : element)];
    }
  }
}

/** A new `<transforms>` stands after the node's `<filters>`, as in the manual. */
function addition(splicer: Splicer, node: XmlElement, fragment: string): Splice {
  const list = childrenNamed(node, 'transforms').at(-1);
  if (list) return splicer.append(list, [fragment]);
  const newList = [wrapped('transforms', fragment, splicer.layout)];
  const filters = childrenNamed(node, 'filters').at(-1);
  if (filters) return splicer.after(filters, newList);
  return node.children.length > 0 ? splicer.before(node.children[0], newList) : splicer.append(node, newList);
}

/** Changes only what differs, so that comments and spelling stay. */
function update(xml: string, { layout }: Splicer, element: XmlElement, spec: TransformSpec): Splice {
  return new ElementPatch(xml, element, PATHS, layout).set([
    ...keywordChange(element, 'type', spec.type),
    ...keywordChange(element, 'inheritable', spec.inheritable),
    ...PATHS.map((field): FieldValue => [field, [spec[field.name].trim()]]),
  ]);
}
