import { appendFileSync, rmSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { test } from '@playwright/test';
import { scratch } from './command';

const USERS = 50_000;
export const WITH_MAIL =
  '<filters><filter type="LDAP" appliedClass="user" inheritable="true">(mail=*)</filter></filters>';
/** Every fifth user has no mail address. */
export const COUNTS = '40,000 of 50,000 users synced';

const PADDING = 'x'.repeat(4200);
const mailOf = (user) => (user % 5 ? `${user}@example.com` : '');
const FORMATS = {
  ldif: ['', (user) => `dn: CN=${user},DC=x\nobjectClass: user\nmail: ${mailOf(user)}\ninfo: ${PADDING}\n\n`],
  csv: ['DN,objectClass,mail,info\n', (user) => `"CN=${user},DC=x",user,${mailOf(user)},"${PADDING}\n"\n`],
};

/** Gives `work` an export that is large enough to be read on several threads. `damage` may change each user's text. */
export async function withLargeExport(format, work, damage = (text) => text) {
  test.skip(availableParallelism() < 2, 'One core gets one thread.');
  const [head, record] = FORMATS[format];
  const path = scratch(`large.${format}`, head);
  for (let first = 0; first < USERS; first += 1000)
    appendFileSync(
      path,
      Array.from({ length: 1000 }, (_, at) => damage(record(first + at), first + at)).join(''),
    );
  try {
    await work(path, statSync(path).size);
  } finally {
    rmSync(path);
  }
}
