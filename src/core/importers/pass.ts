import { DirectoryBuilder } from '../directory/build/builder';
import { SIGNS_OF_OTHER_SERVERS } from '../directory/build/derive-classes';
import type { Directory } from '../directory/directory';
import { INVERSES } from '../directory/membership';
import type { EncodingMark } from '../text/encoding';
import { InputError } from '../common/errors';
import { attributeKey } from '../ldap/syntax/attribute';
import { counted } from '../text/words';
import type { DateSettings } from './csv/local-dates';
import { Feeder, type FeedOptions } from './feeder';
import { LdifReader } from './ldif/ldif';
import { LDIFDE, refusalOf } from './other-tools';
import type { ExportReader } from './reader';
import type { LoadReport } from './report';
import { noDnColumn, sniffExport, type TextKind, WrongKindError } from './sniff';
import { type ByteSource, streamDecoder } from './source';
import { LOST_LETTERS, Tally } from './tally';
import { Transcoder } from './utf8';

/** These attributes are always stored, because the meaning of others depends on them. */
const ALWAYS_WANTED = ['objectClass', 'name', 'userAccountControl', 'isDeleted', ...SIGNS_OF_OTHER_SERVERS];

export interface PassOptions extends DateSettings, FeedOptions {
  /**
   * The attributes to store from an LDIF file, which is faster than storing all. The others then count as not
   * exported. CSV and JSON are always read whole, because any column may show the order of day and month.
   */
  readonly attributes?: readonly string[];
}

export interface LoadedExport {
  readonly directory: Directory;
  readonly report: LoadReport;
}

/** One pass over a file, in one encoding. */
export class Pass {
  private readonly builder: DirectoryBuilder;
  private readonly tally = new Tally();
  private readonly text: string;
  private readonly found: TextKind;
  private readonly transcoder: Transcoder;

  private constructor(
    head: Uint8Array,
    private readonly mark: EncodingMark,
    private readonly options: PassOptions,
  ) {
    const text = streamDecoder(mark.encoding)(head.subarray(mark.bom));
    const found = sniffExport(text);
    const asked = options.attributes?.flatMap((name) => [name, INVERSES.get(attributeKey(name)) ?? name]);
    const wanted =
      asked && found.kind === 'LDIF' ? new Set([...asked, ...ALWAYS_WANTED].map(attributeKey)) : undefined;
    this.builder = new DirectoryBuilder(wanted);
    this.transcoder = new Transcoder(mark.encoding, found.kind === 'LDIF');
    [this.text, this.found] = [text, found];
  }

  static async read(
    source: ByteSource,
    head: Uint8Array,
    mark: EncodingMark,
    options: PassOptions,
  ): Promise<LoadedExport> {
    const pass = new Pass(head, mark, options);
    const reader = await pass.openReader();
    const { builder, tally, transcoder } = pass;
    await new Feeder(source, { builder, tally, transcoder, mark }, options).feed(reader);
    // If some classes are unknown, read the file again with all attributes, which may show them.
    return builder.wanted && builder.lacksClasses()
      ? Pass.read(source, head, mark, { ...options, attributes: undefined })
      : pass.finish(reader);
  }

  private async openReader(): Promise<ExportReader> {
    const { found, text, options } = this;
    const target = { builder: this.builder, tally: this.tally };
    switch (found.kind) {
      case 'LDIF':
        return new LdifReader(target, this.transcoder.decodeLine);
      case 'CSV':
        return (await import('./table-readers')).csvReader(target, found, text, options);
      case 'JSON':
        return (await import('./table-readers')).jsonReader(target, options);
      case 'XML':
        throw new WrongKindError('config');
      case 'workbook':
        throw new InputError(`This file is an Excel workbook. Save it as CSV, or run: ${LDIFDE}`);
      case 'other tool':
        throw refusalOf(found.tool, found.line);
      case 'unknown':
        throw noDnColumn();
    }
  }

  private finish(reader: ExportReader): LoadedExport {
    const { builder, tally } = this;
    if (this.transcoder.isDamaged) tally.warn('Some characters are damaged, and show as \ufffd');
    const deleted = builder.removeDeleted();
    tally.counts.skipped += deleted;
    if (deleted > 0)
      tally.warn(`Skipped ${counted(deleted, 'deleted object')}, because deleted objects are never synced`);
    const entries = builder.recordCount;
    if (entries === 0)
      throw new InputError(['The export is empty: it has no entries.', ...tally.warnings()].join(' '));
    const { format, hasLocalDates, statedClass, likelyClass = 'user' } = reader.facts();
    const { directory, implied, classless, accountsWithoutFlags } = builder.finish(
      { name: statedClass ?? likelyClass, isStated: statedClass !== undefined },
      tally.seen.has(LOST_LETTERS),
    );
    if (classless > 0 && !statedClass)
      tally.warn(
        `No objectClass is given for ${counted(classless, 'entry', 'entries')}, so the class ${likelyClass} is assumed`,
      );
    if (accountsWithoutFlags > 0) {
      tally.counts.lostValues += accountsWithoutFlags;
      tally.warn(
        `userAccountControl is unknown for ${counted(accountsWithoutFlags, 'account')}: the exporting account may not be allowed to read it`,
      );
    }
    const { encoding } = this.mark;
    return {
      directory,
      report: {
        format,
        encoding,
        hasLocalDates,
        entries,
        implied,
        ...tally.counts,
        warnings: tally.warnings(),
      },
    };
  }
}
