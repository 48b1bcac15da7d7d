import type { Directory } from '../directory/directory';
import { displayValue } from '../ldap/display';
import { hasRawBytes } from '../ldap/octets';
import { csv } from './csv';
import { labelOfDoubt } from './doubts';
import type { Reasons } from './reason';

/** An entry's values of an attribute as text: as the directory has them, but for bytes. */
export function columnValues(directory: Directory, entry: number, attribute: string): string[] {
  const { syntax, values } = directory.read(entry, attribute);
  return values.map((value) =>
    syntax === 'binary' || hasRawBytes(value) ? displayValue(attribute, syntax, value, 'UTC') : value,
  );
}

/** The entries with their verdicts and any further attributes, as CSV in chunks. */
export function entriesCsv(
  reasons: Reasons,
  entries: Int32Array,
  columns: readonly string[] = [],
): Generator<string> {
  const { preview } = reasons;
  const cellsOf = (entry: number): string[] => {
    const { dn, name, kind, reason, uncertain, notExported } = reasons.row(entry);
    const doubts = joined(uncertain.map((cause) => labelOfDoubt(cause, notExported)));
    const cells = [dn, name, kind, preview.standingOf(entry), reason, doubts];
    for (const attribute of columns) cells.push(joined(columnValues(preview.directory, entry, attribute)));
    return cells;
  };
  return csv(['dn', 'name', 'kind', 'verdict', 'reason', 'uncertain', ...columns], entries, cellsOf, (next) =>
    preview.directory.prefetch(next, columns),
  );
}

/** Most cells have one value or none, for which `join` is slow. */
const joined = (values: readonly string[]): string =>
  values.length > 1 ? values.join('; ') : (values[0] ?? '');
