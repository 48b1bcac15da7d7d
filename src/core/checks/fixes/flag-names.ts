import { attributeKey } from '../../ldap/syntax/attribute';
import { ALL_BITS, type Clause, matchesRule } from '../../ldap/syntax/filter';

/** The names that Microsoft's documentation gives the numbers, without their prefixes and underscores. */
const NUMBERS: Readonly<Partial<Record<string, Readonly<Partial<Record<string, number>>>>>> = {
  useraccountcontrol: {
    ACCOUNTDISABLE: 0x2,
    ACCOUNTDISABLED: 0x2,
    DISABLED: 0x2,
    HOMEDIRREQUIRED: 0x8,
    PASSWDNOTREQD: 0x20,
    NORMALACCOUNT: 0x200,
    INTERDOMAINTRUSTACCOUNT: 0x800,
    WORKSTATIONTRUSTACCOUNT: 0x1000,
    SERVERTRUSTACCOUNT: 0x2000,
    DONTEXPIREPASSWD: 0x10000,
    DONTEXPIREPASSWORD: 0x10000,
    SMARTCARDREQUIRED: 0x40000,
    TRUSTEDFORDELEGATION: 0x80000,
    NOTDELEGATED: 0x100000,
    USEDESKEYONLY: 0x200000,
    DONTREQPREAUTH: 0x400000,
    DONTREQUIREPREAUTH: 0x400000,
  },
  grouptype: {
    ACCOUNTGROUP: 0x2,
    GLOBALGROUP: 0x2,
    RESOURCEGROUP: 0x4,
    DOMAINLOCALGROUP: 0x4,
    UNIVERSALGROUP: 0x8,
    SECURITYENABLED: 0x80000000,
  },
  samaccounttype: {
    GROUPOBJECT: 0x10000000,
    NONSECURITYGROUPOBJECT: 0x10000001,
    ALIASOBJECT: 0x20000000,
    USEROBJECT: 0x30000000,
    NORMALUSERACCOUNT: 0x30000000,
    MACHINEACCOUNT: 0x30000001,
    TRUSTACCOUNT: 0x30000002,
  },
};

type ValueClause = Extract<Clause, { value: string }>;

/** For a clause that has a name such as `ACCOUNTDISABLE` in place of its number: the test with the number. */
export function withFlagNumber(clause: ValueClause): ValueClause | undefined {
  const key = attributeKey(clause.attribute);
  const name = clause.value.toUpperCase().replace(/^(?:ADS_)?(?:UF_|GROUP_TYPE_|SAM_)?|[\s_]/g, '');
  const value = NUMBERS[key]?.[name]?.toString();
  if (value === undefined) return undefined;
  const isFlag = key !== 'samaccounttype' && clause.type === '=';
  return isFlag ? matchesRule(clause.attribute, ALL_BITS, value) : { ...clause, value };
}
