/** An error that looks like one of Node's network errors. */
export function systemError(code: 'ECONNRESET' | 'ETIMEDOUT'): Error {
  return Object.assign(new Error(code), { code });
}

export interface Step {
  readonly action: 'StartTLS' | 'bind' | 'search';
  /** The account of a bind, or the base DN of a search. */
  readonly subject?: string;
}

/** The connection at the time of a failure. */
export interface ConnectionState {
  readonly server: string;
  /** The TLS handshake has started but not finished. */
  readonly isHandshaking: boolean;
  readonly wasDropped: boolean;
}

/** The result code with which a domain controller that has no certificate answers StartTLS. */
const UNAVAILABLE = 52;
const WITHOUT_CERTIFICATE =
  'Install one on it, or use ldap:// with --allow-plaintext, which sends the password in clear text';

/** What AD adds to "invalid credentials", as `data 533`. */
const BIND_REASONS: Readonly<Record<string, string>> = {
  '530': 'it may not sign in at this time',
  '531': 'it may not sign in from this machine',
  '532': 'its password has expired',
  '533': 'it is disabled',
  '701': 'it has expired',
  '773': 'its password must be changed',
  '775': 'it is locked out',
};

/** Explains an LDAP result code (RFC 4511, appendix A). The text follows the server's name. */
function refusal(code: number, text: string, { action, subject }: Step): string {
  if (action === 'StartTLS') {
    return code === UNAVAILABLE
      ? `has no certificate that it can use, so neither StartTLS nor ldaps:// works. ${WITHOUT_CERTIFICATE}`
      : `offers no StartTLS. Unless ldaps:// works, it has no certificate. ${WITHOUT_CERTIFICATE}`;
  }
  switch (code) {
    case 1:
    case 48:
    case 50:
      return `does not let this account read ${subject}. Use --bind with an account that has read access`;
    case 3:
      return 'hit its time limit before the search was done, so the answer would be incomplete';
    case 4:
    case 11:
      return 'hit its size limit before the search was done, so the answer would be incomplete';
    case 8:
    case 13:
      return 'accepts a password only over TLS. Leave out --allow-plaintext';
    case 10:
      return `does not hold the base ${subject}, and referrals are not followed`;
    case 32:
      return `has no such base: ${subject}`;
    case 34:
      return `says that ${subject} is not a valid DN`;
    case 49:
      return `refused the account ${subject}: ${BIND_REASONS[/data (\w+)/.exec(text)?.[1] ?? ''] ?? 'the name or the password is wrong'}`;
    default:
      return `refused the ${action} with result code ${code}: ${text}`;
  }
}

function certificateFault(code: string, text: string): string | undefined {
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return `is for another name. Use the server name that is in the certificate. (${text})`;
  if (code === 'CERT_HAS_EXPIRED' || code === 'CERT_NOT_YET_VALID')
    return `is not valid today (${text}). Renew it, or set this machine's clock.`;
  if (!/CERT|SIGNATURE|ISSUER/.test(code) || code.startsWith('ERR_SSL')) return undefined;
  return `is not trusted (${text}). Use --ca to add the root authority of its chain, and again for each intermediate authority that the server does not send.`;
}

/** A one-line message that says why a step failed. */
export function describeFailure(error: unknown, step: Step, state: ConnectionState): string {
  const { server, isHandshaking } = state;
  const { code = '', message = '' } = error as { code?: string | number; message?: string };
  const text = message.replace(/[\s\0]+/g, ' ').trim();
  if (typeof code === 'number') return `${server} ${refusal(code, text, step)}.`;
  if (code === 'ETIMEDOUT')
    return `The ${step.action} timed out: ${server} did not answer. Use --timeout to allow more time.`;
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return `The name ${server} is not known.`;
  if (code === 'ECONNREFUSED') return `${server} refused the connection. Check the host name and the port.`;
  const fault = certificateFault(code, text);
  if (fault) return `The certificate of ${server} ${fault}`;

  const wasDropped = code === 'ECONNRESET' || code === 'EPIPE' || (code === '' && state.wasDropped);
  if (isHandshaking && (wasDropped || code.endsWith('HANDSHAKE_FAILURE')))
    return `${server} broke off the TLS handshake. It most likely has no certificate, unless this is not its port for TLS. ${WITHOUT_CERTIFICATE}.`;
  if (code.startsWith('ERR_SSL')) return `TLS with ${server} failed. Is that its ldaps:// port?`;
  if (wasDropped) return `The connection to ${server} was dropped during the ${step.action}.`;
  return `The ${step.action} on ${server} failed: ${text || code}.`;
}
