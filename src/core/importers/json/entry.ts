import { ByteList } from '../../directory/columns/byte-list';
import { IntList } from '../../directory/columns/int-list';
import { LimitError } from '../../common/errors';
import { MAX_VALUE_BYTES, valueTooLong } from '../destination';

/** The same limit as for a row of a CSV. */
const MAX_ENTRY_BYTES = 64 * 1024 * 1024;
/** The memory that each value takes besides its bytes, so that empty values count toward the limit too. */
const BYTES_PER_VALUE = 12;

/**
 * The forms of a JSON value. `text` is a string that may hold several values, joined as in a CSV. `item` is one
 * element of a list. `bytes` is a binary value. `empty` is null or an empty list. `object` is an object in place of
 * a value.
 */
export const FORMS = ['text', 'item', 'bytes', 'empty', 'object'] as const;
export type Form = (typeof FORMS)[number];

/** The values of one JSON object, held until it ends, since its DN may come last. */
export class JsonEntry {
  readonly values = new ByteList();
  /** For each value, the number of its key. */
  readonly keys = new IntList();
  private readonly forms = new IntList();

  add(key: number, form: Form, value: string | Uint8Array = ''): void {
    const { values } = this;
    const code = typeof value === 'string' ? values.pushText(value) : values.pushBytes(value);
    this.keys.push(key);
    this.forms.push(FORMS.indexOf(form));
    if (values.starts[code + 1] - values.starts[code] > MAX_VALUE_BYTES) throw valueTooLong();
    if (values.starts[code + 1] + code * BYTES_PER_VALUE > MAX_ENTRY_BYTES)
      throw new LimitError('This entry is past the size limit of 64 MB (16 MB a value).');
  }

  formOf(value: number): Form {
    return FORMS[this.forms.items[value]];
  }

  clear(): void {
    this.values.clear();
    this.keys.length = this.forms.length = 0;
  }
}
