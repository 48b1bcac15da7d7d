import { loginAttributes } from '../../config/integrations';
import { SYNC_TYPES } from '../../config/model';
import { Dictionary, NOT_FOUND } from '../../directory/columns/dictionary';
import { IntList } from '../../directory/columns/int-list';
import { TOP } from '../../directory/directory';
import { ACCOUNT_KEY, type DryRun, ROOT_NODE } from '../../importers/dry-run/dry-run';
import { attributeKey } from '../../ldap/syntax/attribute';
import { textKey } from '../../ldap/values/text';
import { loginAttributeOf } from '../logins';
import type { Preview } from '../preview';
import { inSteps } from './in-steps';

export const UNMATCHED = -1;
export const NO_ACCOUNT = -2;

/**
 * The accounts on both sides as codes, and the matches that they alone decide. A node and an entry have one account
 * if they have the same login or, where one of them has none, the same `sAMAccountName`. No filter changes these.
 */
export interface Accounts {
  readonly count: number;
  /** Each node's account, or `NO_ACCOUNT`. */
  readonly ofNode: Int32Array;
  /** Each entry's account, or `NO_ACCOUNT`, or `NOT_FOUND` if no node has it. */
  readonly ofEntry: Int32Array;
  /** How many entries have each account. */
  readonly holders: Int32Array;
  /** For each node, its entry if exactly one node and one entry have its account; else `UNMATCHED`. */
  readonly entryOfNode: Int32Array;
  /** The nodes and the entries that are not matched yet, without the root. */
  readonly openNodes: Int32Array;
  readonly openEntries: Int32Array;
}

/** The values of different attributes never compare as equal. Empty for an empty value. */
const idOf = (key: string, value = ''): string => {
  const text = textKey(value);
  return text === '' || key === ACCOUNT_KEY ? text : `${key}\0${text}`;
};

export function* matchAccounts(dryRun: DryRun, preview: Preview): Generator<void, Accounts> {
  const { directory, integration } = preview;
  const isOnBothSides = (key: string): boolean =>
    dryRun.attributeKeys.has(key) && directory.coverage(key) === 'present';
  const keysOfType = new Map<string, string[]>(
    SYNC_TYPES.map((type) => [
      type,
      loginAttributes(integration, type)
        .map(attributeKey)
        .filter((key) => key !== ACCOUNT_KEY && isOnBothSides(key)),
    ]),
  );
  const hasLogins = [...keysOfType.values()].some((keys) => keys.length > 0);

  // A node's account is the code of its first identifier. Its other identifiers lead to that account too.
  const ids = new Dictionary();
  const accountOfId = new IntList();
  let hasNodeWithBoth = false;
  const ofNode = new Int32Array(dryRun.size).fill(NO_ACCOUNT);
  yield* inSteps(dryRun.size, (node) => {
    if (node === ROOT_NODE) return;
    for (const key of [...((hasLogins && keysOfType.get(dryRun.type(node))) || []), ACCOUNT_KEY]) {
      const id = idOf(key, dryRun.login(node, key));
      if (id === '') continue;
      const code = ids.internText(id);
      hasNodeWithBoth ||= key === ACCOUNT_KEY && ofNode[node] !== NO_ACCOUNT;
      if (ofNode[node] === NO_ACCOUNT) ofNode[node] = code;
      if (code === accountOfId.length) accountOfId.push(ofNode[node]);
    }
  });
  const count = accountOfId.length;
  const nodeCounts = new Int32Array(count);
  for (const code of ofNode) if (code !== NO_ACCOUNT) nodeCounts[code]++;

  const accountOf = (entry: number): number => {
    const idIn = (key: string): string => idOf(key, directory.read(entry, key).values.at(0));
    const key = hasLogins ? attributeKey(loginAttributeOf(preview, entry)) : ACCOUNT_KEY;
    const login = key !== ACCOUNT_KEY && isOnBothSides(key) ? idIn(key) : '';
    const byLogin = login === '' ? NOT_FOUND : ids.findText(login);
    if (byLogin !== NOT_FOUND) return accountOfId.items[byLogin];
    const name = idIn(ACCOUNT_KEY);
    const byName = name === '' ? NOT_FOUND : ids.findText(name);
    // If the name's node has a login too, then the two logins differ.
    if (byName !== NOT_FOUND && (login === '' || accountOfId.items[byName] === byName))
      return accountOfId.items[byName];
    const isComparable =
      login !== '' || (name !== '' && (key === ACCOUNT_KEY || !isOnBothSides(key) || hasNodeWithBoth));
    return isComparable ? NOT_FOUND : NO_ACCOUNT;
  };
  const ofEntry = new Int32Array(directory.size);
  const [holders, lastHolder] = [new Int32Array(count), new Int32Array(count)];
  yield* inSteps(directory.size, (entry) => {
    const code = (ofEntry[entry] = accountOf(entry));
    if (code === NO_ACCOUNT || code === NOT_FOUND) return;
    holders[code]++;
    lastHolder[code] = entry;
  });

  const isDecided = (code: number): boolean => code >= 0 && holders[code] === 1 && nodeCounts[code] === 1;
  const leftOver = (accounts: Int32Array, first: number): Int32Array => {
    const open = new IntList();
    for (let at = first; at < accounts.length; at++) if (!isDecided(accounts[at])) open.push(at);
    return open.trim();
  };
  return {
    count,
    ofNode,
    ofEntry,
    holders,
    entryOfNode: ofNode.map((code) => (isDecided(code) ? lastHolder[code] : UNMATCHED)),
    openNodes: leftOver(ofNode, ROOT_NODE + 1),
    openEntries: leftOver(ofEntry, TOP + 1),
  };
}
