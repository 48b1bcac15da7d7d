import { Bitset } from '../../directory/bitset';
import type { Directory } from '../../directory/directory';
import { displayValue } from '../../ldap/values/display';
import { hasRawBytes } from '../../ldap/syntax/octets';
import { csvBytes, type CsvColumn } from './csv-bytes';
import { labelOfDoubt, NOT_EXPORTED } from '../doubts/doubts';
import type { Reasons } from '../reasons/reason';

/** An entry's values of an attribute as the directory has them, except that binary values are made readable. */
export function columnValues(directory: Directory, entry: number, attribute: string): string[] {
  const { syntax, values } = directory.read(entry, attribute);
  return values.map((value) =>
    syntax === 'binary' || hasRawBytes(value) ? displayValue(attribute, syntax, value, 'UTC') : value,
  );
}

/** The entries with their verdicts and any further attributes, as CSV in chunks of UTF-8. */
export function entriesCsv(
  reasons: Reasons,
  entries: Int32Array,
  attributes: readonly string[] = [],
): Generator<Uint8Array<ArrayBuffer>> {
  const { preview } = reasons;
  const { directory } = preview;
  const { tree } = directory;
  const uncertain = preview.doubts.reduce((all, doubt) => all.or(doubt.entries), new Bitset(directory.size));
  const doubtsOf = (entry: number): string =>
    preview.doubts
      .filter((doubt) => doubt.entries.has(entry))
      .map(({ cause }) =>
        cause === NOT_EXPORTED ? labelOfDoubt(cause, reasons.row(entry).notExported) : cause,
      )
      .join('; ');
  const columns: CsvColumn[] = [
    { header: 'dn', text: (entry) => tree.dn(entry), bytes: tree.dnBytes },
    { header: 'name', text: (entry) => tree.name(entry), bytes: tree.nameBytes },
    { header: 'kind', text: (entry) => preview.kindOf(entry) },
    { header: 'verdict', text: (entry) => preview.standingOf(entry) },
    { header: 'reason', text: (entry) => reasons.of(entry).text },
    { header: 'uncertain', text: (entry) => (uncertain.has(entry) ? doubtsOf(entry) : '') },
    ...attributes.map((attribute) => ({
      header: attribute,
      text: (entry: number) => columnValues(directory, entry, attribute).join('; '),
      bytes: directory.valueBytes(attribute),
    })),
  ];
  return csvBytes(columns, entries, (batch) => directory.fileOrder(batch));
}
