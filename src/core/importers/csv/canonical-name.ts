import { InputError } from '../../common/errors';
import { formatDn } from '../../ldap/dn';

/** The containers that AD creates directly below a domain. They are not OUs. */
const STOCK_CONTAINERS = new Set([
  'builtin',
  'computers',
  'foreignsecurityprincipals',
  'infrastructure',
  'keys',
  'lostandfound',
  'managed service accounts',
  'microsoft exchange system objects',
  'ntds quotas',
  'program data',
  'system',
  'tpm devices',
  'users',
]);

/** The likely DN of `example.com/Staff/Ada`. A canonical name does not say which steps are OUs. */
export function dnOfCanonicalName(canonicalName: string, isOu: boolean): string {
  const [domain, ...steps] = canonicalName
    .replace(/\\([\\/])|\//g, (_, escaped?: string) => escaped ?? '\0')
    .split('\0');
  if (steps.length === 0 || !/^[^\s.=,]+(?:\.[^\s.=,]+)*$/.test(domain))
    throw new InputError(
      `"${canonicalName.slice(0, 60)}" is not a canonical name such as example.com/Staff/Ada.`,
    );
  if (steps.at(-1) === '') steps.pop();
  // No OU can stand in a container.
  const inContainer = STOCK_CONTAINERS.has(steps[0]?.toLowerCase());
  const rdns = steps.map((value, index) => {
    const isOuStep = index === steps.length - 1 ? isOu : !inContainer;
    return [{ attribute: isOuStep ? 'OU' : 'CN', value }];
  });
  return formatDn([...rdns.reverse(), ...domain.split('.').map((value) => [{ attribute: 'DC', value }])]);
}
