import { type Bytes, ScratchBuffer } from '../../directory/columns/bytes';
import { NOT_FOUND } from '../../directory/columns/dictionary';
import { InputError } from '../../common/errors';
import { destinationOf, type LoadTarget, MAX_VALUE_BYTES, Ranges, valueTooLong } from '../destination';
import type { FileFacts, LdifSetup, SliceableReader, SliceEnd } from '../reader';
import { PASSWORD_PROMPT } from '../sniff';
import type { Tally } from '../tally';
import { Utf8Check } from '../utf8';
import { decodeBase64InPlace, MALFORMED } from './base64';
import { LdifLines, nextUnusualByte } from './lines';
import { LdifRecord } from './record';
import { LONGEST_NAME, type Spelling, Spellings } from './spellings';

const LF = 0x0a;
const CR = 0x0d;
const COLON = 0x3a;
const SPACE = 0x20;
const [LESS_THAN, BACKSLASH, HASH, CAPITAL_E] = [0x3c, 0x5c, 0x23, 0x45];
/** The lines that `ldapsearch` and similar tools print between entries. */
const TRAILERS = new Set([
  'version',
  'ref',
  'search',
  'result',
  'control',
  'pagedresults',
  'text',
  'matcheddn',
]);

/** The comment in which `ldapsearch` lists the attributes that it asked for. */
const REQUESTING = '# requesting:';

/** Reads LDIF (RFC 2849) as `ldapsearch`, `ldbsearch` and `ldifde` write it. */
export class LdifReader implements SliceableReader {
  readonly recordStart = /(?<=[\r\n])dn:/i;
  private readonly lines = new LdifLines((limit) => this.readLines(limit));
  private readonly spellings = new Spellings();
  private readonly ranges = new Ranges();
  private readonly utf8 = new Utf8Check();
  private readonly decoded = new ScratchBuffer();
  private readonly record: LdifRecord;
  private readonly tally: Tally;

  /** The file is UTF-8 unless `decode` is given, which gets each line once it is unfolded. */
  constructor(
    private readonly target: LoadTarget,
    private readonly decode?: (line: Uint8Array) => string,
  ) {
    this.tally = target.tally;
    this.record = new LdifRecord(target.builder, target.tally);
  }

  readonly line = (): number => this.lines.number;

  push(chunk: Uint8Array): void {
    this.lines.push(chunk);
  }

  finish(): void {
    this.endRecord();
    this.ranges.markIncomplete(this.tally);
  }

  facts(): FileFacts {
    return { format: 'LDIF', hasLocalDates: false };
  }

  setup(): LdifSetup {
    return { kind: 'LDIF' };
  }

  endSlice(): SliceEnd | undefined {
    this.endRecord();
    const { lines, utf8, spellings } = this;
    return this.ranges.isEmpty
      ? { lines: lines.nextNumber - 1, sawNonAscii: utf8.sawNonAscii, spellings: spellings.all() }
      : undefined;
  }

  linesBefore({ spellings = [] }: SliceEnd): number | undefined {
    this.endRecord();
    return this.spellings.hasRoomFor(spellings) ? this.lines.nextNumber - 1 : undefined;
  }

  skip({ lines, sawNonAscii, spellings = [] }: SliceEnd): void {
    this.lines.nextNumber += lines;
    this.utf8.sawNonAscii ||= sawNonAscii;
    this.spellings.join(spellings);
  }

  private endRecord(): void {
    this.lines.finish();
    this.record.close();
  }

  private readLines(limit: number): void {
    const { lines, record, spellings } = this;
    const source = lines.buffer.bytes;
    for (let start = 0; start < limit;) {
      if (record.state === 'adding' && record.number !== NOT_FOUND) start = this.readPlainLines(start, limit);
      if (start === limit) break;
      const guess = spellings.last.followerAt(source.view, start);
      const following = lines.cut(start);
      const { end } = lines;
      if (start === end) record.close();
      else if (guess && lines.isAscii) this.readAttribute((spellings.last = guess), source, start, end);
      else if (source.array[start] === HASH) this.readComment(source, start, end);
      else if (lines.isAscii) this.readLine(source, start, end);
      else this.readNonAsciiLine(source, start, end);
      start = following;
    }
    this.target.builder.flush();
  }

  /**
   * A short cut for most lines of a new entry: `name: value` with a name that was expected, and nothing to unfold,
   * decode or trim. Returns the start of the first other line.
   */
  private readPlainLines(from: number, limit: number): number {
    const source = this.lines.buffer.bytes;
    const { array, view } = source;
    const record = this.record.number;
    let { last } = this.spellings;
    let count = 0;
    let start = from;
    for (; start < limit; count++) {
      const spelling = last.followerAt(view, start);
      if (!spelling?.isPlain) break;
      const value = start + spelling.length + 1;
      if (array[value - 1] !== SPACE || array[value] <= SPACE) break;
      const end = nextUnusualByte(view, value);
      const feed = array[end] === CR ? end + 1 : end;
      const endsHere = array[feed] === LF && array[feed + 1] !== SPACE;
      if (!endsHere || array[end - 1] === SPACE || end - value > MAX_VALUE_BYTES) break;
      spelling.destination?.column?.addLater(record, source, value, end);
      last = spelling;
      start = feed + 1;
    }
    this.spellings.last = last;
    this.lines.nextNumber += count;
    return start;
  }

  private readComment(source: Bytes, start: number, end: number): void {
    const from = start + REQUESTING.length;
    if (from > end || source.array[from - 1] !== COLON || source.text(start, from) !== REQUESTING) return;
    for (const [name] of source.text(from, end).matchAll(/[^\s,]+/g)) {
      if (name === 'ALL' || name === '*') this.target.builder.attributeNames.requestAll();
      else if (name.length <= LONGEST_NAME && /^[a-z]/i.test(name))
        this.target.builder.attributeNames.request(name);
    }
  }

  /** Reads a line that is not all ASCII. */
  private readNonAsciiLine(source: Bytes, start: number, end: number): void {
    if (!this.decode) {
      this.utf8.check(source, start, end);
      return this.readLine(source, start, end);
    }
    const length = this.decoded.write(this.decode(source.array.subarray(start, end)));
    this.readLine(this.decoded.bytes, 0, length);
  }

  private readLine(source: Bytes, start: number, end: number): void {
    const mayBePrompt = this.record.state === 'closed' && source.array[start] === CAPITAL_E;
    // The prompt ends in no line break of its own, so the first line of the answer may follow it.
    const from = start + (mayBePrompt ? (PASSWORD_PROMPT.exec(source.text(start, end))?.[0].length ?? 0) : 0);
    if (from > start && source.array[from] === HASH) return;
    const spelling = this.spellings.lookUp(source, from, end);
    if (spelling) this.readAttribute(spelling, source, from, end);
    else this.readOtherLine(source.text(from, end).trim());
  }

  private readAttribute(spelling: Spelling, source: Bytes, start: number, end: number): void {
    const { array } = source;
    let from = start + spelling.length;
    const marker = from < end ? array[from] : SPACE;
    if (spelling.endsRecord) this.record.close();
    if (marker === COLON || marker === LESS_THAN) from++;
    while (from < end && array[from] === SPACE) from++;
    let to = marker === COLON ? decodeBase64InPlace(source, from, end) : end;
    if (to === MALFORMED) throw new InputError(`The value of ${spelling.name} is not valid base64.`);
    if (to - from > MAX_VALUE_BYTES) throw valueTooLong();
    const trims = spelling.trims && marker !== COLON;
    while (trims && to > from && array[to - 1] === SPACE && array[to - 2] !== BACKSLASH) to--;

    if (this.record.state !== 'adding' || spelling.isDn) {
      if (this.readStructure(spelling, source, from, to)) return;
    }
    this.readValue(spelling, source, from, to, marker === LESS_THAN);
  }

  /**
   * Handles a line that starts a record, says what it changes, or lies between records. Returns false for an
   * attribute's value.
   */
  private readStructure({ key, name, isDn }: Spelling, source: Bytes, from: number, to: number): boolean {
    const { record } = this;
    if (isDn) {
      record.open(source, from, to, this.line());
      return true;
    }
    switch (record.state) {
      case 'closed':
        this.readTrailer(key, name, source.text(from, to));
        return true;
      case 'opened':
        if (key !== 'control') record.change(key === 'changetype' ? source.text(from, to).trim() : 'add');
        return key === 'control' || key === 'changetype';
      case 'modifying':
        return record.operate(key, () => source.text(from, to).trim());
      default:
        return record.state === 'skipping';
    }
  }

  private readValue(spelling: Spelling, source: Bytes, from: number, to: number, isUrl: boolean): void {
    spelling.destination ??= destinationOf(this.target, spelling.name);
    const { column, discardsValues, range } = spelling.destination;
    spelling.isPlain = !discardsValues && !range;

    // A server that is asked for the next range answers with the same DN again.
    const record = range ? this.record.original() : this.record.number;
    if (!column || record === NOT_FOUND) return;
    if (range) this.ranges.note(column, record, range);
    if (isUrl)
      this.tally.warn('A value given as a URL is not opened, and counts as unknown', this.line, 'lostValues');
    if (isUrl || discardsValues) column.markLost(record);
    else if (this.record.deleting) column.remove(record, source.text(from, to));
    else if (to > from) column.addLater(record, source, from, to);
    // The next decoded line will overwrite this one, so its value must be stored now.
    if (source === this.decoded.bytes) column.flush();
  }

  private readTrailer(key: string, name: string, value: string): void {
    if (!TRAILERS.has(key))
      throw new InputError(`${name} is outside any entry. An entry starts with a dn: line.`);
    if (key === 'ref') for (const counter of ['skipped', 'referrals'] as const) this.tally.counts[counter]++;
    if (key === 'result' && !/^0\b/.test(value)) this.warnIncomplete(value);
  }

  private readOtherLine(text: string): void {
    if (text === '' || text === '\x1a') this.record.close();
    else if (text === '-' && this.record.state !== 'closed') this.record.endOperation();
    else if (/^\w+ limit exceeded \(\d+\)$/.test(text)) this.warnIncomplete(text);
    else if (!text.startsWith('#'))
      throw new InputError('This line is not LDIF: expected "attribute: value".');
  }

  private warnIncomplete(result: string): void {
    this.tally.warn(`The export is incomplete: the server answered "${result.slice(0, 80)}"`, this.line);
  }
}
