import { mayPassForUtf8 } from '../../text/code-page';
import {
  type Encoding,
  type EncodingMark,
  encodingNamed,
  isCodePage,
  markedEncoding,
} from '../../text/encoding';
import { InputError, LimitError } from '../../common/errors';
import { type ByteSource, chunksOf, MAX_FILE_BYTES, readHead, streamDecoder } from '../source';
import { DryRun } from './dry-run';
import { NodeCollector, notADryRun } from './nodes';
import { DRY_RUN_HEAD_BYTES } from './recognise';
import { XmlStream } from './xml-stream';

const DECLARED = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/;

type OnProgress = (bytesRead: number) => void | Promise<void>;

class UndecodableError extends InputError {}

export function checkDryRunSize(size: number): void {
  if (size > MAX_FILE_BYTES) throw new LimitError('The dry run is past the size limit of 4 GB.');
}

/**
 * Reads the client's `<IntegrationData>` file, and keeps the nodes' values of the `loginAttributes`. Throws an
 * `InputError`. Throw from `onProgress` to cancel.
 */
export async function loadDryRun(
  source: ByteSource,
  onProgress: OnProgress = () => undefined,
  loginAttributes: readonly string[] = [],
): Promise<DryRun> {
  const readAs = (mark: EncodingMark): Promise<DryRun> =>
    read(source, mark, onProgress, new DryRun(loginAttributes));
  checkDryRunSize(source.size);
  const head = await readHead(source.open(), DRY_RUN_HEAD_BYTES);
  const mark = markedEncoding(head);
  const text = new TextDecoder(mark?.encoding).decode(head);
  if (!/^\s*</.test(text))
    throw notADryRun(text.trim() === '' ? 'This file is empty.' : 'This file is not XML.');
  if (mark) return readAs(mark);

  // As with a config, bytes that are valid UTF-8 outweigh the declaration, which an editor leaves as it was.
  const name = DECLARED.exec(text)?.[1];
  const declared = name === undefined ? undefined : encodingNamed(name);
  const page = declared && isCodePage(declared) ? declared : undefined;
  if (page && mayPassForUtf8(head, page)) return readAs({ encoding: page, bom: 0 });
  try {
    return await readAs({ encoding: 'UTF-8', bom: 0 });
  } catch (error) {
    if (!(error instanceof UndecodableError)) throw error;
    if (page) return readAs({ encoding: page, bom: 0 });
    if (name && !declared) error.message += ` Filtree cannot read it as ${name} either.`;
    else
      error.message +=
        ' If the file is in a code page, name that in its first line: <?xml version="1.0" encoding="windows-1252"?>';
    throw error;
  }
}

async function read(
  source: ByteSource,
  mark: EncodingMark,
  onProgress: OnProgress,
  into: DryRun,
): Promise<DryRun> {
  const nodes = new NodeCollector(into, (): number => xml.line);
  const xml = new XmlStream(nodes);
  const decode = strictDecoder(mark.encoding, () => xml.line);
  for await (const chunk of chunksOf(source.open(), mark, onProgress)) xml.write(decode(chunk));
  xml.write(decode());
  xml.end();
  return nodes.finish();
}

/** A damaged name would match nobody, so bytes that stand for no character are an error. */
function strictDecoder(encoding: Encoding, lineReached: () => number): (chunk?: Uint8Array) => string {
  const undecodable = (text: string): UndecodableError => {
    // A chunk may start with the last bytes of a valid character.
    const [before] = text.replace(/^\ufffd{1,3}/, '').split('\ufffd', 1);
    const line = lineReached() + (before.match(/\r\n?|\n/g)?.length ?? 0);
    return new UndecodableError(`This line is not valid ${encoding}.`, { line });
  };
  if (isCodePage(encoding)) {
    const decode = streamDecoder(encoding);
    return (chunk) => {
      const text = decode(chunk);
      if (text.includes('\ufffd')) throw undecodable(text);
      return text;
    };
  }
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  return (chunk) => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw undecodable(streamDecoder(encoding)(chunk));
    }
  };
}
