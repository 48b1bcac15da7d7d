import { Tokenizer, TokenizerError, TokenParser, TokenParserError, TokenType } from '@streamparser/json';
import { InputError, LimitError } from '../../common/errors';
import { MAX_VALUE_BYTES, valueTooLong } from '../destination';
import { NotUtf8Error } from '../utf8';

const MAX_DEPTH = 100;
/** Escapes make a string longer than its value. */
const MAX_TOKEN_BYTES = 4 * MAX_VALUE_BYTES;
const [LF, CR] = [0x0a, 0x0d];

const ANY_STRING = { token: TokenType.STRING, value: 'any' } as const;

export type Container = 'list' | 'object';
export type Scalar = 'string' | 'number' | 'boolean' | 'null';

export interface JsonHandler {
  open(container: Container): void;
  close(): void;
  key(name: string): void;
  /** A number comes as it was written, and a Boolean as `True` or `False`. */
  scalar(type: Scalar, text: string): void;
}

/** A FILETIME has more digits than a JavaScript number keeps. */
class ExactTokenizer extends Tokenizer {
  lastNumber = '';

  protected override parseNumber(text: string): number {
    this.lastNumber = text;
    return 0;
  }
}

/** Checks a stream of JSON in UTF-8, and tells a handler its parts. Nothing is kept of them. */
export class JsonTokens {
  /** From 1. */
  line = 1;
  private readonly tokenizer = new ExactTokenizer({ stringBufferSize: 64 * 1024 });
  /** It selects no value, and so only checks the grammar. Exports may be appended to each other. */
  private readonly grammar = new TokenParser({ paths: [], keepStack: false, separator: '' });
  private readonly containers: Container[] = [];
  private isAtKey = false;
  private bytesInToken = 0;
  private lastByte = 0;
  private sawNonAscii = false;

  constructor(private readonly handler: JsonHandler) {
    this.tokenizer.onToken = (token) => {
      this.bytesInToken = 0;
      // The grammar would use the names as keys of objects, which is slow.
      this.grammar.write(token.token === TokenType.STRING ? ANY_STRING : token);
      this.take(token.token, token.value);
    };
  }

  /** The tokenizer knows no lines, so it is given one at a time. */
  push(chunk: Uint8Array): void {
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte !== LF && byte !== CR) continue;
      if (byte === LF && (at > 0 ? chunk[at - 1] : this.lastByte) === CR) continue;
      this.write(chunk.subarray(start, (start = at + 1)));
      this.line++;
    }
    this.write(chunk.subarray(start));
    this.lastByte = chunk.at(-1) ?? this.lastByte;
  }

  finish(): void {
    this.write(Uint8Array.of(LF));
    if (this.containers.length > 0) throw new InputError('The JSON ends in the middle: the file is cut off.');
    this.translatingErrors(() => this.tokenizer.end());
  }

  private write(bytes: Uint8Array): void {
    this.bytesInToken += bytes.length;
    this.translatingErrors(() => this.tokenizer.write(bytes));
    if (this.bytesInToken > MAX_TOKEN_BYTES) throw valueTooLong();
  }

  private translatingErrors(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (error instanceof TokenizerError || error instanceof TokenParserError)
        throw new InputError('This line is not valid JSON.');
      // What TextDecoder throws.
      throw error instanceof TypeError ? new NotUtf8Error(this.sawNonAscii) : error;
    }
  }

  private take(token: TokenType, value: unknown): void {
    const { handler, containers } = this;
    switch (token) {
      case TokenType.LEFT_BRACE:
      case TokenType.LEFT_BRACKET:
        this.isAtKey = token === TokenType.LEFT_BRACE;
        if (containers.push(this.isAtKey ? 'object' : 'list') > MAX_DEPTH)
          throw new LimitError(`The JSON is nested past the limit of ${MAX_DEPTH} levels.`);
        return handler.open(this.isAtKey ? 'object' : 'list');
      case TokenType.RIGHT_BRACE:
      case TokenType.RIGHT_BRACKET:
        containers.pop();
        this.isAtKey = false;
        return handler.close();
      case TokenType.COMMA:
      case TokenType.COLON:
        this.isAtKey = token === TokenType.COMMA && containers.at(-1) === 'object';
        return;
      case TokenType.STRING:
        this.sawNonAscii ||= /[^\0-\x7f]/.test(value as string);
        return this.isAtKey ? handler.key(value as string) : handler.scalar('string', value as string);
      case TokenType.NUMBER:
        return handler.scalar('number', this.tokenizer.lastNumber);
      case TokenType.NULL:
        return handler.scalar('null', '');
      default:
        return handler.scalar('boolean', value ? 'True' : 'False');
    }
  }
}
