import type { Bytes } from '../../directory/columns/bytes';
import type { ColumnBuilder } from '../../directory/columns/column-builder';
import { NOT_FOUND } from '../../directory/columns/dictionary';
import { knownSyntax, type Syntax } from '../../ldap/schema/schema';
import { MAX_VALUE_BYTES, valueTooLong } from '../destination';
import type { CellConverter, ValueWriter } from './cells';
import type { Dialect } from './dialect';

const [PLUS, DOT, CAPITAL_M, CAPITAL_S, CAPITAL_Z] = [0x2b, 0x2e, 0x4d, 0x53, 0x5a];

/**
 * Stores one column's values. Those that are already in the directory's format are copied, and the others go through
 * `CellConverter`.
 */
export class CellStore {
  private readonly syntax: Syntax | 'class' | 'unknown';
  private readonly convert: ValueWriter;

  constructor(
    converter: CellConverter,
    private readonly column: ColumnBuilder,
    { isVerbatim }: Dialect,
  ) {
    const syntax = knownSyntax(column.name) ?? 'unknown';
    const isText = isVerbatim && (syntax === 'dn' || syntax === 'unknown');
    this.syntax = column.name === 'objectClass' ? 'class' : isText ? 'text' : syntax;
    this.convert = converter.writer(column);
  }

  add(record: number, source: Bytes, start: number, end: number): void {
    if (end - start > MAX_VALUE_BYTES || this.isAsStored(source, start, end))
      this.addExact(record, source, start, end);
    else this.convert(record, source.text(start, end));
  }

  addExact(record: number, source: Bytes, start: number, end: number): void {
    if (end - start > MAX_VALUE_BYTES) throw valueTooLong();
    if (end > start) this.column.addLater(record, source, start, end);
  }

  private isAsStored(source: Bytes, start: number, end: number): boolean {
    const { array } = source;
    switch (this.syntax) {
      case 'dn':
        return this.column.dictionary.find(source, start, end) !== NOT_FOUND;
      case 'text': {
        // `Microsoft.…` and `System.…` may be a type's name, and `…+17` a rounded number.
        const mayBeType =
          (array[start] === CAPITAL_M && array[start + 9] === DOT) ||
          (array[start] === CAPITAL_S && array[start + 6] === DOT);
        return (
          !mayBeType &&
          array[end - 3] !== PLUS &&
          array[end - 4] !== PLUS &&
          !mayBeRoundedMaximum(array, start, end)
        );
      }
      case 'class':
        return allBetween(array, start + 1, end, 0x41, 0x7a) && array[start] >= 0x61 && array[start] <= 0x7a;
      case 'time':
        return (
          end - start === 17 &&
          array[end - 1] === CAPITAL_Z &&
          array[end - 3] === DOT &&
          allBetween(array, start, end - 3, 0x30, 0x39)
        );
      case 'int32':
      case 'integer':
      case 'filetime':
        return allBetween(array, start, end, 0x30, 0x39) && !mayBeRoundedMaximum(array, start, end);
      default:
        return false;
    }
  }
}

function mayBeRoundedMaximum(array: Uint8Array, start: number, end: number): boolean {
  return end - start === 19 && array[start] === 0x39 && array[end - 1] === 0x30;
}

function allBetween(array: Uint8Array, start: number, end: number, lowest: number, highest: number): boolean {
  for (let at = start; at < end; at++) if (array[at] < lowest || array[at] > highest) return false;
  return true;
}
