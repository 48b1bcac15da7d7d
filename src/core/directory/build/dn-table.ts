import { InputError, LimitError } from '../../common/errors';
import { formatRdn, MAX_DN_DEPTH, parseDn, type Rdn, rdnKey } from '../../ldap/dn';
import { formatCount } from '../../text/words';
import { ByteList } from '../columns/byte-list';
import { ASCII_LOWER_CASE, type Bytes, indexOfByte, ScratchBuffer } from '../columns/bytes';
import { CharacterMap, MAX_GROWTH, NEEDS_CONTEXT } from '../columns/character-map';
import { Dictionary, NOT_FOUND } from '../columns/dictionary';
import { IntList } from '../columns/int-list';

export const TOP_NODE = 0;
export const MAX_ENTRIES = 2_000_000;
/** The limit for entries and implied parents together. */
const MAX_NODES = 2 * MAX_ENTRIES;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const [EQUALS, SPACE, HASH] = [0x3d, 0x20, 0x23];
/** A key is the parent's node in four bytes, then the RDN in lower case. */
const RDN_IN_KEY = 4;

/** Marks the bytes that need no escaping inside an RDN's value. */
const IS_PLAIN = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte >= SPACE && byte !== 0x7f && !'"+,;<>\\'.includes(String.fromCharCode(byte))),
);

/** Maps each ASCII byte that needs no escaping to its lower case, and every other byte to 0. */
const PLAIN_LOWER_CASE = ASCII_LOWER_CASE.map((lower, byte) => (byte < 0x80 && IS_PLAIN[byte] ? lower : 0));

const NO_DN = 'The DN is empty.';

export function tooManyEntries(): LimitError {
  return new LimitError(`The export is past the limit of ${formatCount(MAX_ENTRIES)} entries.`);
}

const caseless = (text: string): string => text.normalize('NFC').toLowerCase();

const CASELESS = new CharacterMap(caseless);

/**
 * Every DN of an export, as a tree of nodes numbered in order of first mention. Two DNs are one node if they
 * differ only in case, spaces or escapes. Most RDNs are plain and most parents repeat, so few DNs are parsed.
 */
export class DnTable {
  readonly parents = new IntList();
  /** Each node's RDN, as the export spelled it. */
  readonly rdns = new ByteList();
  private readonly suffixOfNode = new IntList();
  private readonly keys = new Dictionary();
  /**
   * A suffix is the text of a DN after its first RDN. Each distinct suffix is stored once, with its node and its
   * depth.
   */
  private readonly suffixes = new Dictionary();
  private readonly suffixNodes: number[] = [];
  private readonly suffixDepths: number[] = [];
  private readonly suffixTexts: string[] = [];
  private readonly key = new ScratchBuffer();
  private readonly text = new ScratchBuffer();
  private byFoldedKey?: Map<string, number>;

  constructor() {
    this.add(this.keys.internText(''), NOT_FOUND, '', NOT_FOUND);
  }

  get count(): number {
    return this.parents.length;
  }

  /** The node of a DN, made together with its missing ancestors. Throws if the bytes are no DN. */
  intern(source: Bytes, start: number, end: number): number {
    try {
      return this.internOrThrow(source, start, end);
    } catch (error) {
      // The DN was parsed in pieces. Parsing it whole gives the error with its true place.
      if (error instanceof InputError) parseDn(source.text(start, end));
      throw error;
    }
  }

  private internOrThrow(source: Bytes, start: number, end: number): number {
    const rdnEnd = endOfRdn(source, start, end);
    if (rdnEnd === start || rdnEnd === end - 1) throw new InputError(NO_DN);
    const suffix = rdnEnd === end ? NOT_FOUND : this.internSuffix(source, rdnEnd + 1, end);
    const parent = suffix === NOT_FOUND ? TOP_NODE : this.suffixNodes[suffix];
    if (this.suffixDepths[suffix] === MAX_DN_DEPTH) throw new InputError(NO_DN);

    let keyEnd = this.writePlainKey(parent, source, start, rdnEnd);
    if (keyEnd === NOT_FOUND) {
      const [rdn] = parseDn(source.text(start, rdnEnd));
      if (!rdn) throw new InputError(NO_DN);
      keyEnd = this.writeKey(parent, rdnKey(rdn, caseless));
    }
    const node = this.keys.intern(this.key.bytes, 0, keyEnd);
    if (node === this.count) {
      this.rdns.push(source, start, rdnEnd);
      this.parents.push(parent);
      this.suffixOfNode.push(suffix);
    }
    if (node >= MAX_NODES) throw tooManyEntries();
    return node;
  }

  /** Adds a second node with the DN of `node`. `find` never returns it. */
  duplicateOf(node: number): number {
    const duplicate = this.keys.internText(`duplicate ${this.count}`);
    this.add(duplicate, this.parents.items[node], this.rdns.text(node), this.suffixOfNode.items[node]);
    return duplicate;
  }

  /** Takes a node out of the tree. It keeps its number. */
  detach(node: number): void {
    this.parents.items[node] = NOT_FOUND;
  }

  isDetached(node: number): boolean {
    return node !== TOP_NODE && this.parents.items[node] === NOT_FOUND;
  }

  /** The node of a DN, by its own spelling or else without regard to accents. */
  find(source: Bytes, start: number, end: number): number {
    const rdnEnd = endOfRdn(source, start, end);
    const suffix = rdnEnd < end ? this.suffixes.find(source, rdnEnd + 1, end) : NOT_FOUND;
    const keyEnd =
      suffix === NOT_FOUND ? suffix : this.writePlainKey(this.suffixNodes[suffix], source, start, rdnEnd);
    const node = keyEnd === NOT_FOUND ? keyEnd : this.keys.find(this.key.bytes, 0, keyEnd);
    if (node !== NOT_FOUND) return node;
    try {
      const parent = suffix === NOT_FOUND ? TOP_NODE : this.suffixNodes[suffix];
      const dn = parseDn(source.text(start, suffix === NOT_FOUND ? end : rdnEnd));
      return dn.reduceRight(
        (above, rdn) => (above === NOT_FOUND ? above : this.findChild(above, rdn)),
        parent,
      );
    } catch (error) {
      if (error instanceof InputError) return NOT_FOUND;
      throw error;
    }
  }

  findText(dn: string): number {
    const end = this.text.write(dn);
    return this.find(this.text.bytes, 0, end);
  }

  dn(node: number): string {
    const suffix = this.suffixOfNode.items[node];
    if (suffix !== NOT_FOUND) return `${this.rdns.text(node)},${this.suffixTexts[suffix]}`;
    const parent = this.parents.items[node];
    return parent > TOP_NODE ? `${this.rdns.text(node)},${this.dn(parent)}` : this.rdns.text(node);
  }

  /** The parsed RDN. `TOP_NODE` has none. */
  rdn(node: number): Rdn {
    return parseDn(this.rdns.text(node))[0];
  }

  /** The unescaped value of the RDN. Not for `TOP_NODE`. */
  name(node: number): string {
    const end = this.copyName(node, this.text, 0);
    return end === undefined ? this.rdn(node)[0].value : this.text.bytes.text(0, end);
  }

  /** See `Tree.dnBytes`. */
  copyDn(node: number, into: ScratchBuffer, at: number): number | undefined {
    const suffix = this.suffixOfNode.items[node];
    if (suffix === NOT_FOUND) return undefined;
    return this.suffixes.values.copy(suffix, into, into.writeByte(COMMA, this.rdns.copy(node, into, at)));
  }

  /** See `Tree.nameBytes`. */
  copyName(node: number, into: ScratchBuffer, at: number): number | undefined {
    const { bytes, starts } = this.rdns;
    const end = starts[node + 1];
    if (!hasPlainEnds(bytes, starts[node], end) || !isPlain(bytes, starts[node], end)) return undefined;
    // The only escape in a plain RDN is that of a comma.
    for (let from = indexOfByte(bytes, EQUALS, starts[node], end) + 1; from < end;) {
      const backslash = indexOfByte(bytes, BACKSLASH, from, end);
      at = into.writeRange(bytes, from, backslash, at);
      from = backslash + 1;
    }
    return at;
  }

  reserve(intervalsLeft: number): void {
    for (const list of [this.parents, this.rdns, this.suffixOfNode, this.keys]) list.reserve(intervalsLeft);
  }

  trim(): void {
    for (const list of [this.parents, this.rdns, this.suffixOfNode, this.keys.values]) list.trim();
  }

  private add(node: number, parent: number, rdn: string, suffix: number): void {
    if (node < this.count) return;
    this.rdns.pushText(rdn);
    this.parents.push(parent);
    this.suffixOfNode.push(suffix);
  }

  private internSuffix(source: Bytes, start: number, end: number): number {
    const known = this.suffixes.find(source, start, end);
    if (known !== NOT_FOUND) return known;
    const text = source.text(start, end);
    const dn = parseDn(text);
    if (dn.length === 0) throw new InputError(NO_DN);
    const node = dn.reduceRight((parent, rdn) => {
      const keyEnd = this.writeKey(parent, rdnKey(rdn, caseless));
      const child = this.keys.intern(this.key.bytes, 0, keyEnd);
      this.add(child, parent, formatRdn(rdn), NOT_FOUND);
      return child;
    }, TOP_NODE);
    this.suffixNodes.push(node);
    this.suffixDepths.push(dn.length);
    this.suffixTexts.push(text);
    return this.suffixes.intern(source, start, end);
  }

  private findChild(parent: number, rdn: Rdn): number {
    const folded = rdnKey(rdn);
    for (const key of [rdnKey(rdn, caseless), folded]) {
      const keyEnd = this.writeKey(parent, key);
      const node = this.keys.find(this.key.bytes, 0, keyEnd);
      if (node !== NOT_FOUND) return node;
    }
    return this.accentedNodes().get(`${parent} ${folded}`) ?? NOT_FOUND;
  }

  private accentedNodes(): Map<string, number> {
    if (this.byFoldedKey) return this.byFoldedKey;
    this.byFoldedKey = new Map();
    const { bytes, starts } = this.keys.values;
    for (let node = 1; node < this.count; node++) {
      let at = starts[node] + RDN_IN_KEY;
      while (at < starts[node + 1] && bytes.array[at] < 0x80) at++;
      if (at < starts[node + 1])
        this.byFoldedKey.set(`${this.parents.items[node]} ${rdnKey(this.rdn(node))}`, node);
    }
    return this.byFoldedKey;
  }

  private writeKey(parent: number, rdn: string): number {
    const end = this.key.write(rdn, RDN_IN_KEY);
    this.key.bytes.view.setInt32(0, parent);
    return end;
  }

  /**
   * Writes the key of a simple RDN such as `CN=Berg\, Ada` without parsing it. Returns the key's end, or `NOT_FOUND`
   * if the RDN is not simple.
   */
  private writePlainKey(parent: number, source: Bytes, start: number, end: number): number {
    if (!hasPlainEnds(source, start, end)) return NOT_FOUND;
    const key = (this.key.bytes = this.key.bytes.withRoom(RDN_IN_KEY + MAX_GROWTH * (end - start), 0));
    key.view.setInt32(0, parent);
    const from = source.array;
    const into = key.array;
    let at = start;
    let to = RDN_IN_KEY;
    for (let lower; at < end && (lower = PLAIN_LOWER_CASE[from[at]]) !== 0; at++) into[to++] = lower;
    if (at === end) return to;
    if (!isPlain(source, at, end)) return NOT_FOUND;
    const keyEnd = CASELESS.write(source, at, end, into, to);
    return keyEnd === NEEDS_CONTEXT ? NOT_FOUND : keyEnd;
  }
}

function hasPlainEnds({ array }: Bytes, start: number, end: number): boolean {
  let at = start;
  while (at < end && ASCII_LOWER_CASE[array[at]] >= 0x61 && ASCII_LOWER_CASE[array[at]] <= 0x7a) at++;
  if (at === start || at >= end - 1 || array[at] !== EQUALS) return false;
  return array[at + 1] !== SPACE && array[at + 1] !== HASH && array[end - 1] !== SPACE;
}

function isPlain({ array }: Bytes, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    if (IS_PLAIN[array[at]]) continue;
    if (array[at] !== BACKSLASH || ++at === end || array[at] !== COMMA) return false;
  }
  return true;
}

function endOfRdn({ array }: Bytes, start: number, end: number): number {
  let at = start;
  while (at < end && array[at] !== COMMA) at += array[at] === BACKSLASH ? 2 : 1;
  return Math.min(at, end);
}
