import { MAX_ATTRIBUTE_NAMES, tooManyNames } from '../../directory/build/attribute-names';
import { indexOfByte } from '../../directory/columns/bytes';
import { NOT_FOUND } from '../../directory/columns/dictionary';
import { IntList } from '../../directory/columns/int-list';
import { InputError } from '../../common/errors';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { isPhoto } from '../../ldap/schema/private';
import { knownSyntax } from '../../ldap/schema/schema';
import { POWERSHELL } from '../csv/dialect';
import { type Field, Fields, UNUSED_FIELD } from '../csv/fields';
import type { DateSettings } from '../csv/local-dates';
import { endOfValue } from '../csv/values';
import { type LoadTarget, MAX_VALUE_BYTES, valueTooLong } from '../destination';
import type { ExportReader, FileFacts } from '../reader';
import { isCanonicalNameHeader, isDnHeader, noDnColumn } from '../sniff';
import type { Summary } from '../tally';
import { JsonEntry } from './entry';
import { type Container, type JsonHandler, JsonTokens, type Scalar } from './tokens';

const [SEMICOLON, QUESTION_MARK] = [0x3b, 0x3f];
const LONGEST_KEY = 1000;
const LOST_TO_OBJECT: Summary = (names) =>
  `PowerShell wrote an object in place of the values of ${names}, so they are unknown`;

interface Key {
  readonly field: Field;
  readonly role?: 'dn' | 'canonicalName' | 'objectClass';
  /** What this key may wrap: a list of entries, or an object of attributes. Neither is a value of an attribute. */
  readonly wraps?: 'entries' | 'attributes';
  /** A list of numbers is one value, byte by byte. */
  readonly holdsBytes: boolean;
}

const WRAPPING_KEYS = new Map<string, Key['wraps']>([
  ...['value', 'entries', 'results', 'items', 'data', 'users'].map((key) => [key, 'entries'] as const),
  ['attributes', 'attributes'],
]);

/** A list or an object within a property's value. */
interface Nested {
  readonly container: Container;
  /** Whether it contains the property's values. It is false under the other keys of an object that wraps them. */
  readonly holdsValues: boolean;
  /** For an object: whether its latest key is `Value`, under which PowerShell puts a SID, a date or a list. */
  isAtValue: boolean;
  isEmpty: boolean;
}

/**
 * Reads what `ConvertTo-Json` makes of `Get-ADUser` and similar commands: a list of objects, or one. The list may
 * stand under a key of an outer object, and an entry's attributes may stand in an object beside its DN.
 */
export class JsonReader implements ExportReader, JsonHandler {
  private readonly tokens = new JsonTokens(this);
  private readonly fields: Fields;
  private readonly entry = new JsonEntry();
  private readonly keys: Key[] = [];
  private readonly keyNumbers = new Map<string, number>();
  private readonly nested: Nested[] = [];
  private readonly bytes = new IntList();
  /** What is open around the entries: a list of them, an object that wraps such a list, or something else in that object. */
  private readonly around: ('list' | 'wrapper' | 'other')[] = [];
  private isInAttributes = false;
  private keyNumber = 0;
  /** Where the object that is being read starts; 0 between objects. */
  private entryLine = 0;
  private isStoring = false;

  constructor(target: LoadTarget, dates: DateSettings) {
    this.fields = new Fields(target, { ...POWERSHELL, format: 'PowerShell JSON' }, this.line, dates);
  }

  readonly line = (): number => (this.isStoring ? this.entryLine : this.tokens.line);

  push(chunk: Uint8Array): void {
    this.tokens.push(chunk);
  }

  finish(): void {
    this.tokens.finish();
    this.fields.finish();
  }

  facts(): FileFacts {
    return this.fields.facts();
  }

  open(container: Container): void {
    const { around, nested } = this;
    const wraps = nested.length === 0 && !this.isInAttributes && this.keys.at(this.keyNumber)?.wraps;
    const isEntryList = container === 'list' && wraps === 'entries';
    if (this.entryLine === 0) {
      const outer = around.at(-1) ?? 'list';
      if (outer !== 'list') around.push(outer === 'wrapper' && isEntryList ? 'list' : 'other');
      else if (container === 'list') around.push('list');
      else this.entryLine = this.tokens.line;
    } else if (isEntryList && this.entry.keys.view().every((key) => !this.keys[key].role)) {
      // What seemed to be an entry only wraps them.
      around.push('wrapper', 'list');
      this.entry.clear();
      this.entryLine = 0;
    } else if (container === 'object' && wraps === 'attributes') this.isInAttributes = true;
    else nested.push({ container, holdsValues: this.startValue(), isAtValue: false, isEmpty: true });
  }

  close(): void {
    const { entry, keyNumber, bytes } = this;
    const closed = this.nested.pop();
    if (!closed) {
      if (this.isInAttributes) this.isInAttributes = false;
      else if (this.entryLine > 0) this.storeEntry();
      else this.around.pop();
      return;
    }
    if (!closed.holdsValues) return;
    if (closed.isEmpty) entry.add(keyNumber, closed.container === 'list' ? 'empty' : 'object');
    else if (bytes.length > 0) entry.add(keyNumber, 'bytes', Uint8Array.from(bytes.view()));
    bytes.length = 0;
  }

  key(name: string): void {
    const inner = this.nested.at(-1);
    if (inner) inner.isAtValue = name === 'Value' || name === 'value';
    else if (this.around.at(-1) !== 'other') this.keyNumber = this.keyNumbers.get(name) ?? this.addKey(name);
  }

  scalar(type: Scalar, text: string): void {
    if (this.entryLine === 0 && (this.around.at(-1) ?? 'list') !== 'list') return;
    if (this.entryLine === 0) throw new InputError('Expected an object with a DistinguishedName here.');
    if (!this.startValue()) return;
    const isItem = this.nested.at(-1)?.container === 'list';
    if (isItem && type === 'number' && this.keys[this.keyNumber].holdsBytes) {
      if (this.bytes.length === MAX_VALUE_BYTES) throw valueTooLong();
      this.bytes.push(Number(text));
    } else this.entry.add(this.keyNumber, text === '' ? 'empty' : isItem ? 'item' : 'text', text);
  }

  /** Notes that a value starts, and tells whether it is one of the property's that are wanted. */
  private startValue(): boolean {
    const inner = this.nested.at(-1);
    const { field, role } = this.keys[this.keyNumber];
    if (!inner) return field !== UNUSED_FIELD || role !== undefined;
    if (!inner.holdsValues || (inner.container === 'object' && !inner.isAtValue)) return false;
    inner.isEmpty = false;
    return true;
  }

  private addKey(name: string): number {
    // One attribute can have several keys that differ in letter case.
    if (this.keys.length > 5 * MAX_ATTRIBUTE_NAMES) throw tooManyNames();
    if (name.length > LONGEST_KEY) throw new InputError('This key is not an attribute name.');
    const role = roleOf(name);
    const field =
      role === 'dn' ? UNUSED_FIELD : this.fields.fieldNamed(name.replace(/\s/g, ''), name || '""');
    const holdsBytes = isPhoto(name) || knownSyntax(field.column?.name ?? name) === 'binary';
    this.keyNumbers.set(name, this.keys.length);
    return this.keys.push({ field, role, holdsBytes, wraps: WRAPPING_KEYS.get(name.toLowerCase()) }) - 1;
  }

  private storeEntry(): void {
    const { entry, keys, fields } = this;
    this.isStoring = true;
    const record = this.startEntry();
    for (const isFriendly of record === NOT_FOUND ? [] : [false, true]) {
      let isWanted = false;
      for (let value = 0; value < entry.keys.length; value++) {
        const key = entry.keys.items[value];
        const { field } = keys[key];
        if (value === 0 || key !== entry.keys.items[value - 1])
          isWanted = field.isFriendly === isFriendly && !fields.isSuperseded(field, record);
        if (isWanted) this.storeValue(record, value, field);
        // The next entry takes the place of these bytes.
        field.column?.flush();
      }
    }
    fields.endEntry(record);
    entry.clear();
    this.isStoring = false;
    this.entryLine = 0;
  }

  private startEntry(): number {
    const { entry, fields } = this;
    const { values } = entry;
    const found: Partial<Record<NonNullable<Key['role']>, number>> = {};
    for (let value = 0; value < entry.keys.length; value++) {
      const { role } = this.keys[entry.keys.items[value]];
      if (role && values.starts[value + 1] > values.starts[value]) found[role] = value;
    }
    const { dn, canonicalName, objectClass } = found;
    if (dn !== undefined) {
      const [start, end] = [values.starts[dn], values.starts[dn + 1]];
      return fields.startEntry(
        values.bytes,
        start,
        end,
        indexOfByte(values.bytes, QUESTION_MARK, start, end) < end,
      );
    }
    if (canonicalName !== undefined)
      return fields.startCanonicalEntry(
        values.text(canonicalName),
        objectClass === undefined ? '' : values.text(objectClass),
      );
    throw this.keys.some(({ role }) => role === 'dn')
      ? new InputError('This object has no DN.')
      : noDnColumn();
  }

  private storeValue(record: number, value: number, { sink, joining, column, whenEmpty }: Field): void {
    const { values } = this.entry;
    const { bytes } = values;
    const [start, end] = [values.starts[value], values.starts[value + 1]];
    const form = this.entry.formOf(value);
    if (form === 'empty') return whenEmpty?.(record);
    if (form === 'object') return column && this.fields.converter.markLost(column, record, LOST_TO_OBJECT);
    if (form === 'bytes') return sink.addExact(record, bytes, start, end);
    if (indexOfByte(bytes, QUESTION_MARK, start, end) < end)
      this.fields.warnOfLostCharacters(values.text(value));
    for (let from = start; from < end;) {
      const to =
        form === 'text' && joining !== 'none' ? endOfValue(bytes, from, end, SEMICOLON, joining) : end;
      if (to > from) sink.add(record, bytes, from, to);
      from = to + 1;
    }
  }
}

function roleOf(name: string): Key['role'] {
  if (isDnHeader(name)) return 'dn';
  if (isCanonicalNameHeader(name)) return 'canonicalName';
  return sameAttribute(name, 'objectClass') ? 'objectClass' : undefined;
}
