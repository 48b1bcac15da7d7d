export const DROPPED = 'Connection closed';
export const TIMED_OUT = 'Timed out';

export interface Step {
  readonly action: 'StartTLS' | 'bind' | 'search';
  /** The account, or the base. */
  readonly subject?: string;
}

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

/** By the result codes of RFC 4511, appendix A. */
function refusal(code: number, text: string, { action, subject }: Step): string {
  if (action === 'StartTLS')
    return 'offers no StartTLS. Use ldaps://, or give --allow-plaintext to go without TLS';
  switch (code) {
    case 1:
    case 48:
    case 50:
      return `does not let this account read ${subject}. Give --bind with one that may`;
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
      return `says that ${subject} is no valid DN`;
    case 49:
      return `refused the account ${subject}: ${BIND_REASONS[/data (\w+)/.exec(text)?.[1] ?? ''] ?? 'the name or the password is wrong'}`;
    default:
      return `refused the ${action} with result code ${code}: ${text}`;
  }
}

/** One line on why a step failed. */
export function describeFailure(error: unknown, step: Step, server: string): string {
  const { code, message = '' } = error as { code?: string | number; message?: string };
  const text = message.replace(/[\s\0]+/g, ' ').trim();
  if (typeof code === 'number') return `${server} ${refusal(code, text, step)}.`;
  if (text === TIMED_OUT || code === 'ETIMEDOUT')
    return `The ${step.action} timed out: ${server} did not answer. --timeout allows more time.`;
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return `The certificate of ${server} is for another name. Use the name that it carries. (${text})`;
  if (/CERT|SIGNATURE|ISSUER/.test(code ?? ''))
    return `The certificate of ${server} is not trusted (${text}). --ca adds the authority that issued it.`;
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return `The name ${server} is not known.`;
  if (code === 'ECONNREFUSED') return `${server} refused the connection: nothing listens there.`;
  if (/^ERR_SSL/.test(code ?? '')) return `TLS with ${server} failed. Is that its ldaps:// port?`;
  if (code === 'ECONNRESET' || /closed|socket/i.test(text))
    return `The connection to ${server} was dropped during the ${step.action}.`;
  return `The ${step.action} on ${server} failed: ${text || code}.`;
}
