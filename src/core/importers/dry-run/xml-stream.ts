import { SaxesParser } from 'saxes';
import { MAX_ATTRIBUTE_NAMES } from '../../directory/build/attribute-names';
import { InputError, LimitError, type Position } from '../../common/errors';
import { formatCount } from '../../text/words';
import { MAX_VALUE_BYTES, valueTooLong } from '../destination';

const MAX_NAME_LENGTH = 1000;
/** The limits are checked after each slice. */
const SLICE_LENGTH = 64 * 1024;
/** Room for the markup around a value of the greatest size. */
const MAX_TOKEN_LENGTH = MAX_VALUE_BYTES + 2 * SLICE_LENGTH;
const FLATTEN_EVERY = 512 * 1024;

export function tooManyNames(): LimitError {
  return new LimitError(
    `The dry run is past the limit of ${formatCount(MAX_ATTRIBUTE_NAMES)} attribute names.`,
  );
}

export interface XmlListener {
  /** The element's name is in lower case. */
  open(name: string, attributes: Readonly<Record<string, string>>): void;
  text(text: string): void;
  close(): void;
}

/**
 * Reads XML of any size in bounded memory. It throws an `InputError` with a position, and adds the position to the
 * listener's errors.
 */
export class XmlStream {
  private readonly parser = new SaxesParser({ position: false, xmlns: false } as const);
  private written = 0;
  /** Where the last whole tag, text or comment ended. */
  private tokenEnd = { offset: 0, line: 1 };
  private flattenedAt = 0;
  private attributeCount = 0;

  constructor(listener: XmlListener) {
    const { parser } = this;
    const onText = (text: string): void => {
      if (text.length > MAX_VALUE_BYTES) throw this.tokenTooLong();
      listener.text(text);
      this.endToken();
    };
    parser.on('text', onText);
    parser.on('cdata', onText);
    parser.on('comment', () => this.endToken());
    parser.on('attribute', ({ value }) => {
      if (value.length > MAX_VALUE_BYTES) throw this.tokenTooLong();
      if (++this.attributeCount > MAX_ATTRIBUTE_NAMES) throw tooManyNames();
    });
    parser.on('opentag', (tag) => {
      if (tag.name.length > MAX_NAME_LENGTH)
        throw new LimitError(
          `An element's name is past the limit of ${formatCount(MAX_NAME_LENGTH)} characters.`,
        );
      listener.open(tag.name.toLowerCase(), tag.attributes);
      // The parser keeps every open tag.
      if (this.attributeCount > 0) tag.attributes = {};
      this.attributeCount = 0;
      this.endToken();
    });
    parser.on('closetag', () => {
      listener.close();
      this.endToken();
    });
    parser.on('doctype', (text) => {
      throw new InputError('A dry run must have no DOCTYPE.', {
        line: this.line - text.split('\n').length + 1,
      });
    });
  }

  get line(): number {
    return this.parser.line;
  }

  write(text: string): void {
    for (let at = 0; at < text.length; at += SLICE_LENGTH) {
      const slice = text.slice(at, at + SLICE_LENGTH);
      this.located(() => this.parser.write(slice), 'This is not well-formed XML');
      this.written += slice.length;
      if (this.written - this.tokenEnd.offset > MAX_TOKEN_LENGTH) throw this.tokenTooLong();
      if (this.written - Math.max(this.tokenEnd.offset, this.flattenedAt) > FLATTEN_EVERY) this.flatten();
    }
  }

  end(): void {
    this.located(() => this.parser.close(), 'The file ends too early, as if the client had not finished it');
  }

  private endToken(): void {
    this.tokenEnd.offset = this.parser.position;
    this.tokenEnd.line = this.line;
  }

  private tokenTooLong(): InputError {
    return valueTooLong().at({ line: this.tokenEnd.line });
  }

  /**
   * The parser builds a long token by joining many small strings. V8 keeps those as separate pieces, at many times
   * their size, until the string is searched.
   */
  private flatten(): void {
    for (const field of Object.values(this.parser)) if (typeof field === 'string') field.search(/^/);
    this.flattenedAt = this.written;
  }

  private located(step: () => void, lead: string): void {
    try {
      step();
    } catch (error) {
      const position: Position = { line: this.line, column: Math.max(1, this.parser.column) };
      if (error instanceof InputError) throw error.at({ line: this.line });
      // The parser reports a fault of the file as a plain `Error`.
      if (!(error instanceof Error) || error.constructor !== Error) throw error;
      throw new InputError(`${lead}: ${error.message.slice(0, 200).replace(/\.$/, '')}.`, position);
    }
  }
}
