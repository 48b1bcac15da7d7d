import { readFileSync } from 'node:fs';
import tls from 'node:tls';
import { InputError } from '../../core/common/errors';
import { inFile } from '../files';

/**
 * The certificate authorities to trust, or `undefined` for Node's defaults. A list replaces Node's
 * own, so it includes them.
 */
export function trustedAuthorities(files: readonly string[]): string[] | undefined {
  if (files.length === 0) return undefined;
  // Only newer releases of Node have this function, which also knows the authorities of --use-system-ca.
  const { getCACertificates } = tls as { getCACertificates?: () => string[] };
  const own = getCACertificates?.() ?? [...tls.rootCertificates, ...extraAuthorities()];
  return [...own, ...files.map(readAuthority)];
}

function extraAuthorities(): string[] {
  const file = process.env.NODE_EXTRA_CA_CERTS;
  try {
    return file ? [readFileSync(file, 'utf8')] : [];
  } catch {
    // Node itself warns of a file that it cannot read, and goes on.
    return [];
  }
}

function readAuthority(file: string): string {
  try {
    const pem = readFileSync(file, 'utf8');
    if (!pem.includes('-----BEGIN CERTIFICATE-----'))
      throw new InputError(
        'This is not a PEM certificate. In Windows, export it as "Base-64 encoded X.509".',
      );
    return pem;
  } catch (error) {
    throw inFile(error, file);
  }
}
