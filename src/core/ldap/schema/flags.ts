import { attributeKey } from '../syntax/attribute';
import { ALL_BITS, matchesRule } from '../syntax/filter';

export interface Flag {
  readonly bit: number;
  /** Completes "the entry is marked …". */
  readonly label: string;
}

export const ACCOUNT_DISABLED = 0x2;
export const NORMAL_ACCOUNT = 0x200;
export const IS_DISABLED = matchesRule('userAccountControl', ALL_BITS, String(ACCOUNT_DISABLED));

const flags = (labels: Readonly<Record<number, string>>): Flag[] =>
  Object.entries(labels).map(([bit, label]) => ({ bit: Number(bit), label }));

/** MS-ADTS 2.2.16 and 2.2.12. Bits that AD computes elsewhere, such as "locked out", cannot be searched for. */
const FLAGS = new Map([
  [
    'useraccountcontrol',
    flags({
      [ACCOUNT_DISABLED]: 'disabled',
      0x8: 'home folder required',
      0x20: 'password not required',
      0x80: 'reversible encryption',
      [NORMAL_ACCOUNT]: 'normal account',
      0x800: 'domain trust account',
      0x1000: 'workstation account',
      0x2000: 'domain controller account',
      0x10000: 'password never expires',
      0x40000: 'smart card required',
      0x80000: 'trusted for delegation',
      0x100000: 'cannot be delegated',
      0x200000: 'DES keys only',
      0x400000: 'no Kerberos pre-authentication',
      0x1000000: 'trusted to authenticate for delegation',
      0x4000000: 'read-only domain controller',
    }),
  ],
  [
    'grouptype',
    flags({
      0x1: 'built-in',
      0x2: 'global',
      0x4: 'domain local',
      0x8: 'universal',
      0x80000000: 'security group',
    }),
  ],
]);

/** The named bits of an attribute; none if it holds no flags. */
export function flagsOf(attribute: string): readonly Flag[] {
  return FLAGS.get(attributeKey(attribute)) ?? [];
}

/** The flags that are set in a number. */
export function flagsIn(attribute: string, value: string): Flag[] {
  return /^-?\d{1,10}$/.test(value)
    ? flagsOf(attribute).filter(({ bit }) => (Number(value) & bit) !== 0)
    : [];
}
