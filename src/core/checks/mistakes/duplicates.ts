import { LIST_NAMES } from '../../filters/merge';
import { pathKey } from '../../filters/path';
import { spanOf } from '../../filters/placed-filter';
import { counted, joinWords } from '../../text/words';
import type { Check } from '../context';
import { remedy } from '../fixes/remedy';
import { withList } from '../fixes/rewrite';
import { listUses, ownValues } from './lists';

const LABEL = 'Remove the repeat';

export const duplicateFilter: Check = function* (context) {
  const seen = new Set<string>();
  for (const filter of context.filters) {
    if (seen.size < seen.add(JSON.stringify([pathKey(filter.path), filter.spec])).size) continue;
    const message = 'This node already has the same filter.';
    yield { code: 'duplicate', message, filter, remedies: () => [remedy(LABEL, filter)], affected: 0 };
  }
};

export const duplicateValue: Check = function* (context) {
  for (const { filter, rules } of listUses(context)) {
    for (const list of LIST_NAMES) {
      const seen = new Set<string>();
      const repeats = ownValues(filter, rules[0], list).filter(({ key }) => seen.size === seen.add(key).size);
      if (repeats.length === 0) continue;
      const indexes = new Set(repeats.map(({ index }) => index));
      const withoutRepeats = (values: readonly string[]): string[] =>
        values.filter((_, index) => !indexes.has(index));
      const repeated = repeats.map(({ value }) => value);
      yield {
        code: 'duplicate',
        message: `The ${list} list repeats ${joinWords(repeated, 'and')}.`,
        filter,
        span: spanOf(filter, list, repeats[0].index),
        remedies: () => [remedy(LABEL, filter, withList(filter.spec, list, withoutRepeats))],
        affected: 0,
      };
    }
  }
};

export const twinNodes: Check = function* ({ scopes }) {
  for (const { nodes } of scopes) {
    if (nodes.length < 2) continue;
    const { name, path, span } = nodes[1];
    yield {
      code: 'duplicate',
      message: `The node ${name} appears ${counted(nodes.length, 'time')}. The filters of all of them apply.`,
      span,
      path,
      remedies: () => [
        {
          label: 'Join them',
          edits: [{ kind: 'join-nodes', path }],
          path,
          effectIn: () => ({ gained: 0, lost: 0 }),
        },
      ],
    };
  }
};
