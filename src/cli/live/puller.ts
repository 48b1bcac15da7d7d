import type { Needs } from '../../core/config/needs';
import { InputError } from '../../core/common/errors';
import { attributeKey, RANGE_OPTION } from '../../core/ldap/syntax/attribute';
import { dnKey, domainOf, formatDn, parseDn } from '../../core/ldap/dn';
import { anyOf, equals } from '../../core/ldap/syntax/filter';
import { printForServer } from '../../core/ldap/syntax/print';
import { schemaAttribute } from '../../core/ldap/schema/schema';
import { formatCount, joinWords } from '../../core/text/words';
import { showProgress, warn } from '../output';
import type { Connection, LiveEntry, Search } from './connection';
import { coveredByAll, globalCatalogWarning, isWithheld, requestingLine } from './coverage';

/** RFC 2849's SAFE-STRING, limited to printable characters and with no space at the end. */
const SAFE = /^(?![ :<])[ -~]*(?<! )$/;

function ldifLine(name: string, value: Buffer): string {
  const text = value.toString('latin1');
  return SAFE.test(text) ? `${name}: ${text}\n` : `${name}:: ${value.toString('base64')}\n`;
}

/** Reads a subtree as LDIF. */
export class Puller {
  count = 0;
  private readonly receivedKeys = new Set<string>();

  constructor(private readonly connection: Connection) {}

  /** Without `needs`, it exports every attribute except passwords and photos. */
  async *ldif(base: string, needs?: Needs): AsyncGenerator<string> {
    const dn = parseDn(base);
    if (dn.length === 0) throw new InputError('The base DN is empty.');
    const { isGlobalCatalog } = this.connection;
    const names = needs?.attributes ?? (await this.attributesBelow(base));
    const attributes = names.filter((name) => !isWithheld(name));
    // A forest may not have these attributes at all. Listing one as requested would claim that it
    // exists and is empty.
    const extensions = needs?.tested.filter((name) => !schemaAttribute(name)?.inBaseSchema) ?? [];
    const certain = attributes.filter((name) => !extensions.includes(name));
    yield `version: 1\n${requestingLine(needs ? certain : coveredByAll(names, isGlobalCatalog), isGlobalCatalog)}`;
    yield* this.records({ base, scope: 'sub', attributes });
    if (this.count === 0) throw new InputError(`The server shows this account no entry at or below ${base}.`);
    const warning = isGlobalCatalog && globalCatalogWarning(needs?.tested, this.receivedKeys);
    if (warning) warn(`warning: ${warning}`);
    const unused = await this.thoseInSchema(
      extensions.filter((name) => !this.receivedKeys.has(attributeKey(name))),
    );
    if (unused.length > 0) yield `\n${requestingLine(unused, isGlobalCatalog)}`;

    const domain = domainOf(dn);
    if (!needs?.allGroups || domain.length === 0 || domain.length === dn.length) return;
    const isOutside = (entry: LiveEntry): boolean => dnKey(parseDn(entry.dn).slice(-dn.length)) !== dnKey(dn);
    yield* this.records(
      { base: formatDn(domain), scope: 'sub', filter: '(objectClass=group)', attributes },
      isOutside,
    );
  }

  /** Those of the attributes that the forest's schema has. Warns about the others. */
  private async thoseInSchema(names: readonly string[]): Promise<string[]> {
    const { connection } = this;
    if (names.length === 0 || connection.isGlobalCatalog) return [];
    const base = await connection.serverSetting('schemaNamingContext');
    if (!base) return [];
    const filter = printForServer(anyOf(names.map((name) => equals('lDAPDisplayName', name))));
    const found = new Set<string>();
    for await (const page of connection.pages({
      base,
      scope: 'one',
      filter,
      attributes: ['lDAPDisplayName'],
    }))
      for (const { attributes } of page)
        found.add(attributeKey(attributes.at(0)?.values.at(0)?.toString() ?? ''));
    const lacking = names.filter((name) => !found.has(attributeKey(name)));
    if (lacking.length > 0) warn(`warning: This forest has no attribute ${joinWords(lacking, 'or')}.`);
    return names.filter((name) => !lacking.includes(name));
  }

  /** Asking for the values of `*` would ask for passwords too, so a first pass reads the names alone. */
  private async attributesBelow(base: string): Promise<string[]> {
    const names = new Map([['objectclass', 'objectClass']]);
    let seen = 0;
    for await (const page of this.connection.pages({
      base,
      scope: 'sub',
      attributes: ['*'],
      namesOnly: true,
    })) {
      for (const { name } of page.flatMap(({ attributes }) => attributes))
        names.set(attributeKey(name), name.split(';')[0]);
      showProgress(`Listing attributes: ${formatCount((seen += page.length))} entries`);
    }
    return [...names.values()];
  }

  private async *records(
    search: Search,
    keeps: (entry: LiveEntry) => boolean = () => true,
  ): AsyncGenerator<string> {
    for await (const page of this.connection.pages(search)) {
      let text = '';
      for (const entry of page.filter(keeps)) {
        text += `\n${ldifLine('dn', Buffer.from(entry.dn))}`;
        for (const attribute of entry.attributes.filter(({ name }) => !isWithheld(name))) {
          const name = attribute.name.replace(RANGE_OPTION, '');
          if (attribute.values.length > 0) this.receivedKeys.add(attributeKey(name));
          for await (const values of this.ranges(entry.dn, attribute))
            for (const value of values) text += ldifLine(name, value);
        }
        this.count++;
      }
      showProgress(`Reading: ${formatCount(this.count)} entries`);
      yield text;
    }
  }

  /** AD sends at most MaxValRange values (1,500) at a time, until a range ends in `*` (MS-ADTS 3.1.1.3.1.3.3). */
  private async *ranges(
    dn: string,
    first: LiveEntry['attributes'][number],
  ): AsyncGenerator<readonly Buffer[]> {
    const name = first.name.replace(RANGE_OPTION, '');
    for (let [part, from] = [first, 0]; ;) {
      yield part.values;
      const last = RANGE_OPTION.exec(part.name)?.[1] ?? '*';
      if (last === '*') return;
      const entry =
        Number(last) >= from
          ? await this.connection.entry(dn, [`${name};range=${(from = Number(last) + 1)}-*`])
          : undefined;
      const next = entry?.attributes.find((attribute) => RANGE_OPTION.test(attribute.name));
      if (!next)
        throw new InputError(
          `The server did not send the rest of ${name} of ${dn}. It may have changed meanwhile: try again.`,
        );
      part = next;
    }
  }
}
