import { readFileSync } from 'node:fs';
import { loadExport } from '../importers/load';
import { buffersOf, readSlice } from '../importers/slices/slice';
import { parseFilter } from '../ldap/syntax/parse';

export const DOMAIN = 'DC=corp,DC=example,DC=com';

export function fixture(name) {
  return readFileSync(new URL(`../../../fixtures/${name}`, import.meta.url));
}

/** Loads text or bytes, cut into chunks of the given sizes, which repeat. */
export function load(content, options = {}, sizes = [65_536]) {
  const bytes = Buffer.from(content);
  function* open() {
    for (let [at, turn] = [0, 0]; at < bytes.length; turn++)
      yield bytes.subarray(at, (at += sizes[turn % sizes.length]));
  }
  return loadExport({ size: bytes.length, open }, options);
}

/**
 * As `load`, in slices of about `sliceBytes`, which `read` takes in place of other threads. Each is ready when the
 * main reader comes to it, unless its turn is in `late`.
 */
export function loadInSlices(
  content,
  sliceBytes,
  { options = {}, threads = 1, late = [], read = readSlice } = {},
) {
  const bytes = Buffer.from(content);
  const file = {
    size: bytes.length,
    open: ({ start, end } = { start: 0, end: bytes.length }) => [bytes.subarray(start, end)],
  };
  const underWay = new Set();
  let turn = 0;
  const startThread = () => ({
    read(request) {
      if (late.includes(turn++)) return new Promise(() => undefined);
      const slice = read(file, structuredClone(request)).then((made) =>
        structuredClone(made, { transfer: buffersOf(made) }),
      );
      const settled = slice.catch(() => undefined).then(() => underWay.delete(settled));
      underWay.add(settled);
      return slice;
    },
    stop: () => undefined,
  });
  const onProgress = async (bytesRead) => {
    while (underWay.size > 0) await Promise.all(underWay);
    await options.onProgress?.(bytesRead);
  };
  return loadExport({ ...file, threads, sliceBytes, startThread }, { ...options, onProgress });
}

export const corp = (await load(fixture('corp.ldif'))).directory;

/** The names of the entries that match, or of another side of the selection. */
export function names(directory, filter, side = 'matching') {
  const entries = directory.select(parseFilter(filter).filter)[side].without(directory.implied);
  return Array.from(entries.toArray(), (entry) => directory.tree.name(entry)).sort();
}

/** A directory from `{ 'CN=Ada': 'mail: a@x|sn: Berg' }`, below `DC=x`. */
export async function directoryOf(entries) {
  const records = Object.entries(entries).map(
    ([dn, lines]) => `dn: ${dn},DC=x\n${lines.replaceAll('|', '\n')}\n`,
  );
  return (await load(records.join('\n'))).directory;
}

/** Everything in a directory, for comparing two. */
export function contents(directory) {
  return Array.from({ length: directory.size }, (_, entry) => [
    directory.tree.dn(entry),
    directory.readAll(entry),
  ]);
}
