import { LimitError } from '../common/errors';
import type { NodePath } from '../filters/path';
import type { ConfigFilter } from '../filters/table';
import type { Span } from '../text/span';
import { attributeText, childrenNamed, childText, type XmlElement } from '../xml/element';
import { readXml } from '../xml/read-xml';
import { type ClassRow, type Config, type ConfigNode, type Integration, SYNC_TYPES } from './model';
import {
  type IntegrationElements,
  isSwitchedOff,
  otherKindError,
  outlineOf,
  unfilteredAmong,
} from './outline';
import { type Problem, problem, textFix } from './problem';
import { readFilter } from './read-filter';
import { readTransform } from './read-transform';
import { nameSpan, spellingNotes } from './spelling';
import type { Transform } from './transform';

const MAX_BYTES = 10 * 1024 * 1024;

export function checkConfigSize(size: number): void {
  if (size > MAX_BYTES) throw new LimitError('The config is past the size limit of 10 MB.');
}

/**
 * Reads a config, with whatever errors it has. Throws an `InputError` only for a text that is past a limit,
 * has a DOCTYPE or is some other kind of file.
 */
export function readConfig(xml: string): Config {
  checkConfigSize(xml.length);
  const read = readXml(xml);
  if ('fault' in read) {
    if (!/<(?:filters?|hierarchyConfig|AtHocDataIntegration)\b/i.test(xml)) throw otherKindError();
    const { message, span, repair } = read.fault;
    const fixes = repair ? [textFix(repair.label, repair.splices)] : [];
    return { kind: 'ill-formed', problem: problem('xml-syntax', message, { span, fixes }) };
  }
  const { kind, integrations } = outlineOf(xml);
  return {
    kind,
    integrations: integrations.map((elements) => new IntegrationReader(xml).read(elements)),
    unfiltered: unfilteredAmong(read.elements),
  };
}

const isTrue = (text: string): boolean => /^(?:true|1)$/i.test(text.trim());

function loginIn(classRow: XmlElement): string | undefined {
  const lists = childrenNamed(classRow, 'attributes');
  if (lists.length === 0) return undefined;
  const attributes = lists.flatMap((list) => childrenNamed(list, 'attribute'));
  return attributes.find((attribute) => isTrue(attributeText(attribute, 'memberExport')))?.text.trim() ?? '';
}

function existingUsersOnlyIn(synchronizers: readonly XmlElement[]): Span | undefined {
  const settings = ['syncOperations', 'user', 'syncExistingUserOnly'].reduce(
    (parents, name) => parents.flatMap((parent) => childrenNamed(parent, name)),
    synchronizers,
  );
  return settings.find(({ text }) => isTrue(text))?.span;
}

class IntegrationReader {
  private readonly filters: ConfigFilter[] = [];
  private readonly transforms: Transform[] = [];
  private readonly problems: Problem[][] = [];
  private readonly classRowSpans: Span[] = [];

  constructor(private readonly xml: string) {}

  read({ root, ancestors }: IntegrationElements): Integration {
    const sibling = (name: string): XmlElement | undefined => childrenNamed(ancestors.at(0), name).at(0);
    const classConfig = sibling('classconfig');
    const synchronizers = childrenNamed(ancestors.at(1), 'dataSynchronizer');
    this.problems.push(
      spellingNotes(
        { ...root, attributes: [], text: '', children: [root] },
        { children: ['hierarchyConfig'] },
        { path: [] },
      ),
    );
    return {
      root: this.readNode(root, []),
      filters: this.filters,
      rootDn: childText(sibling('adparameters'), 'rootDistinguishedNode'),
      server: childText(sibling('adparameters'), 'server'),
      isReading: !ancestors.some(isSwitchedOff),
      isSending: !synchronizers.some(isSwitchedOff),
      classRows: classConfig && this.readClassRows(classConfig),
      classSpan: classConfig?.span,
      classRowSpans: this.classRowSpans,
      existingUsersOnly: existingUsersOnlyIn(synchronizers),
      transforms: this.transforms,
      problems: this.problems.flat(),
    };
  }

  private readNode(element: XmlElement, path: NodePath): ConfigNode {
    const vocabulary = {
      children: ['filters', 'transforms', 'node'],
      attributes: path.length > 0 ? ['name'] : [],
    };
    this.problems.push(spellingNotes(element, vocabulary, { path }));
    if (path.at(-1) === '') {
      this.problems.push([
        problem('invalid-filter', 'This node has no name, so it matches nothing.', {
          span: nameSpan(element),
          path,
        }),
      ]);
    }
    const filters: ConfigFilter[][] = [];
    const children: ConfigNode[] = [];
    for (const child of element.children) {
      if (child.key === 'filters') filters.push(this.readFilters(child, path));
      if (child.key === 'node') children.push(this.readNode(child, [...path, attributeText(child, 'name')]));
      if (child.key === 'transforms') this.readTransforms(child, path);
    }
    return { name: path.at(-1) ?? '', path, span: element.span, filters: filters.flat(), children };
  }

  private readFilters(list: XmlElement, path: NodePath): ConfigFilter[] {
    this.problems.push(spellingNotes(list, { children: ['filter'] }, { path }));
    return childrenNamed(list, 'filter').flatMap((element) => {
      const { filter, problems } = readFilter(this.xml, element, this.filters.length, path);
      this.problems.push(problems);
      if (!filter) return [];
      this.filters.push(filter);
      return [filter];
    });
  }

  private readTransforms(list: XmlElement, path: NodePath): void {
    for (const element of list.children) {
      const { transform, problems } = readTransform(element, this.transforms.length, path);
      this.transforms.push(transform);
      this.problems.push(problems);
    }
  }

  private readClassRows(classConfig: XmlElement): ClassRow[] {
    this.problems.push(spellingNotes(classConfig, { children: ['class'] }, {}));
    return childrenNamed(classConfig, 'class').flatMap((row) => {
      // A row has more attributes than the preview reads, so only these two are checked for
      // spelling.
      const attributes = row.attributes.filter(({ name }) => /^(?:objectClass|type)$/i.test(name));
      this.problems.push(
        spellingNotes(
          { ...row, attributes, children: [] },
          { attributes: ['objectClass', 'type'], keywords: { type: SYNC_TYPES } },
          {},
        ),
      );
      const objectClass = attributeText(row, 'objectClass');
      const type = SYNC_TYPES.find((known) => known === attributeText(row, 'type').toUpperCase());
      if (objectClass && type) {
        this.classRowSpans.push(row.span);
        const nameAttribute = attributeText(row, 'nameAttribute') || undefined;
        return [{ objectClass, type, login: loginIn(row), nameAttribute }];
      }
      const message = 'A <class> row needs an objectClass, and a type of USER, STATICLIST or TREE.';
      this.problems.push([problem('invalid-filter', message, { span: row.span })]);
      return [];
    });
  }
}
