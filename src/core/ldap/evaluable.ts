import { isAnr } from './anr';
import { ALL_BITS, ANY_BIT, type Clause, IN_CHAIN } from './filter';
import type { Syntax, SyntaxOf } from './schema';
import { equalityKey } from './value';

const canHold = (attribute: string, syntax: Syntax, value: string): boolean =>
  syntax === 'text' || equalityKey(attribute, syntax, value) !== undefined;

/** False for a clause that is Undefined for every entry (RFC 4511, section 4.5.1.7). */
export function isEvaluable(clause: Clause, syntaxOf: SyntaxOf): boolean {
  const { attribute } = clause;
  const syntax = syntaxOf(attribute);
  switch (clause.type) {
    case 'present':
      return true;
    case 'substring':
      return isAnr(attribute) ? clause.initial !== '' : (syntax ?? 'text') === 'text';
    case '>=':
    case '<=':
      return syntax !== 'dn' && canHold(attribute, syntax ?? 'text', clause.value);
    case 'extensible': {
      if (attribute === '' || (clause.rule !== '' && isAnr(attribute))) return false;
      if (clause.rule === IN_CHAIN) return (syntax ?? 'dn') === 'dn' && canHold('member', 'dn', clause.value);
      if (clause.rule !== ALL_BITS && clause.rule !== ANY_BIT) {
        return clause.rule === '' && canHold(attribute, syntax ?? 'text', clause.value);
      }
      return (
        ['int32', 'integer', 'filetime'].includes(syntax ?? 'integer') &&
        canHold(attribute, 'integer', clause.value)
      );
    }
    default:
      return canHold(attribute, syntax ?? 'text', clause.value);
  }
}
