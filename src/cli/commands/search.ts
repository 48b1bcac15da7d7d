import type { Command } from 'commander';
import type { Directory } from '../../core/directory/directory';
import { undecided } from '../../core/directory/match/selection';
import { InputError } from '../../core/common/errors';
import { describeUndefined, whyUndefined } from '../../core/ldap/schema/evaluable';
import { clausesOf, type Filter } from '../../core/ldap/syntax/filter';
import { FilterSyntaxError, tryParseFilter } from '../../core/ldap/syntax/parse';
import { printFilter } from '../../core/ldap/syntax/print';
import { repairFilter } from '../../core/ldap/syntax/repair';
import { isUnsearchable } from '../../core/ldap/schema/schema';
import { findRoot } from '../../core/preview/walk/root';
import { counted } from '../../core/text/words';
import { openExport } from '../export-file';
import { example, EXPORT_HELP, type SharedOptions, withOutput, withSharedOptions } from '../options';
import { mapped, warn, write } from '../output';

export function addSearch(program: Command): void {
  withSharedOptions(withOutput(program.command('search')))
    .description("List the entries of an export that match an LDAP filter, by Active Directory's rules")
    .argument('<filter>', 'an LDAP filter')
    .argument('<export>', EXPORT_HELP)
    .addHelpText(...example('filtree search "(&(objectClass=user)(mobile=*))" export.ldif'))
    .action(async (text: string, file: string, options: SharedOptions) => {
      const filter = parsed(text);
      refuseUnsearchable(filter);
      const directory = await openExport(file, options);
      const { tree, implied } = directory;
      const root = options.root ? findRoot(directory, options.root) : undefined;
      const below = root === undefined ? undefined : tree.descendants(root);
      const isInScope = (entry: number): boolean =>
        !below || entry === root || (entry >= below.start && entry < below.end);

      const cautions = cautionsAbout(filter, directory);
      const selection = directory.select(filter);
      const unknown = undecided(selection).without(implied).toArray().filter(isInScope).length;
      if (unknown > 0)
        cautions.push(
          `Not listed: ${counted(unknown, 'entry', 'entries')} whose result is unknown, because the export lost values that the filter tests.`,
        );
      for (const caution of new Set(cautions)) warn(`warning: ${caution}`);
      await write(
        mapped(
          selection.certain.without(implied).toArray().filter(isInScope),
          (entry) => `${tree.dn(entry)}\n`,
        ),
      );
    });
}

function cautionsAbout(filter: Filter, directory: Directory): string[] {
  const ofClauses = clausesOf(filter).flatMap((clause) => {
    const { attribute } = clause;
    const reason = whyUndefined(clause, directory.syntaxOf);
    if (reason)
      return `${printFilter(clause)} matches nothing, even under NOT, because ${describeUndefined(attribute, reason)}.`;
    return directory.coverage(attribute) === 'absent'
      ? `${attribute} was exported, but no entry has it.`
      : [];
  });
  const ofExport = directory
    .notExportedIn(filter)
    .map(
      (name) =>
        `No entry of the export has ${name}, and it may not have been exported. Filtree treats it as not set.`,
    );
  return [...ofClauses, ...ofExport];
}

function refuseUnsearchable(filter: Filter): void {
  const clause = clausesOf(filter).find(({ attribute }) => isUnsearchable(attribute));
  if (!clause) return;
  const why = describeUndefined(clause.attribute, { kind: 'constructed' });
  throw new InputError(
    `LDAP filter, at position ${(clause.span?.start ?? 0) + 1}: ${why}. The whole search would fail.`,
  );
}

function parsed(text: string): Filter {
  const filter = tryParseFilter(text);
  if (!(filter instanceof InputError)) return filter;
  if (!(filter instanceof FilterSyntaxError)) throw filter;
  const repaired = repairFilter(text);
  throw new InputError(
    `LDAP filter, at position ${filter.offset + 1}: ${filter.message}${repaired ? ` Did you mean ${repaired}?` : ''}`,
  );
}
