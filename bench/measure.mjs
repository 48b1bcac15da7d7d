// What the parts of the benchmark share: their files, and ways to time two sides in turns.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../scripts/run.mjs';
import { generate } from './generate.mjs';
import { median } from './table.mjs';

export const ROUNDS = 3;
/** For work of under a second, which one slow moment of the machine can double. */
export const SHORT_WORK_ROUNDS = 7;
export const SIZES = [100_000, 1_000_000];
export const [SMALL, LARGE] = SIZES;
export const named = (size) => size.toLocaleString('en');
export const script = (name) => join(ROOT, 'bench', name);
const generatorHash = createHash('sha1')
  .update(readFileSync(script('generate.mjs')))
  .update(readFileSync(join(ROOT, 'scripts', 'fiction.mjs')))
  .digest('hex');
export const FOLDER = join(tmpdir(), `filtree-bench-${generatorHash.slice(0, 8)}`);
/** Where a checkout keeps its bundle of `engine.mjs`. */
export const engineIn = (root) => join(root, 'node_modules', '.cache', 'bench', 'engine.js');
export const ENGINE = engineIn(ROOT);

export function data(size, shape = 'even', format = 'ldif') {
  const file = join(FOLDER, `${shape}-${size}.${format}`);
  if (existsSync(file)) return file;
  generate(join(FOLDER, `partial.${format}`), size, shape, format);
  renameSync(join(FOLDER, `partial.${format}`), file);
  return file;
}

export function written(name, text) {
  writeFileSync(join(FOLDER, name), text);
  return join(FOLDER, name);
}

/** Runs a script that takes the engine's bundle and prints its figures as JSON. */
export const taskWith =
  (engine, name, ...args) =>
  () =>
    JSON.parse(
      execFileSync(process.execPath, [
        '--expose-gc',
        '--max-old-space-size=12000',
        script(name),
        engine,
        ...args,
      ]),
    );

export const taskOf = (...args) => taskWith(ENGINE, ...args);
export const task = (...args) => taskOf('task.mjs', ...args);

/** A whole process, from its start to its end. Both kinds say how many entries they read. */
export const command =
  (...args) =>
  () => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
    assert.equal(status, 0, stderr);
    return { ms: performance.now() - start, answer: /([\d,]+) entries/.exec(stderr)[1].replaceAll(',', '') };
  };

/** A command's time and peak memory, and the first line that it prints. */
export function watchedCommand(cli, args) {
  const start = performance.now();
  const watched = ['--import', pathToFileURL(script('peak-memory.mjs')).href, cli, ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, watched, { encoding: 'utf8' });
  const elapsed = performance.now() - start;
  assert.equal(status, 0, stderr);
  return { ms: elapsed, peakBytes: Number(/^peak (\d+)/m.exec(stderr)[1]), answer: stdout.split('\n')[0] };
}

/** Runs the two in turns, and gives the median of each figure. */
export function inTurns(one, other, rounds = ROUNDS) {
  return medians(Array.from({ length: rounds }, () => [one(), other()]));
}

/** Of each figure of each side, over rounds that are each a pair. */
export function medians(rounds) {
  return [0, 1].map((side) =>
    Object.fromEntries(
      Object.entries(rounds[0][side]).map(([key, first]) => [
        key,
        key === 'answer' ? first : median(rounds.map((round) => round[side][key])),
      ]),
    ),
  );
}

export function sideBySide(ours, theirs, rounds) {
  const results = inTurns(ours, theirs, rounds);
  assert.equal(results[0].answer, results[1].answer, 'The two give different answers.');
  return results;
}
