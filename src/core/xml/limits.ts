import { InputError, LimitError } from '../errors';
import { positionsIn } from '../span';
import { isOpeningTag, tokensOf } from './markup';

export const MAX_DEPTH = 100;
export const TOO_DEEP = `Elements are nested past the limit of ${MAX_DEPTH} levels deep.`;

/** Throws for a DOCTYPE, whose entities could expand without bound, and for nesting past the limit. */
export function refuseUnsafeXml(xml: string): void {
  let depth = 0;
  for (const token of tokensOf(xml)) {
    if (token.kind === 'declaration' && /^<!DOCTYPE/i.test(token.text))
      throw new InputError('A config must have no DOCTYPE.', positionsIn(xml)(token.start));
    if (isOpeningTag(token) && depth === MAX_DEPTH)
      throw new LimitError(TOO_DEEP, positionsIn(xml)(token.start));
    depth += token.kind === 'start' ? 1 : token.kind === 'end' && depth > 0 ? -1 : 0;
  }
}
