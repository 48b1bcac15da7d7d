import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { ValueCount } from '../../../core/directory/directory';
import { attributeKey } from '../../../core/ldap/syntax/attribute';
import { findAttributes } from '../../../core/ldap/schema/attribute-search';
import { KNOWN_CLASSES } from '../../../core/ldap/schema/classes';
import { displayValue } from '../../../core/ldap/values/display';
import { formatDn, tryParseDn } from '../../../core/ldap/dn';
import type { Syntax } from '../../../core/ldap/schema/schema';
import { askEngine } from '../../store/keep-results';
import { run } from '../../store/notices';
import { useWorkspace } from '../../store/state';
import { useRuleContext } from '../../store/use-results';
import { CompletingField, type FieldProps, type Suggestion } from './completing-field';

/** Suggestions wait for a pause in the typing, so that the counts come first. */
const SUGGESTION_DELAY_MS = 120;

function containing<Item extends Suggestion>(items: readonly Item[], typed: string): Item[] {
  const rank = ({ value }: Item): number => value.toLowerCase().indexOf(typed.trim().toLowerCase());
  return items
    .filter((item) => rank(item) >= 0)
    .sort((one, other) => Math.sign(rank(one)) - Math.sign(rank(other)));
}

const MAX_ATTRIBUTES = 60;

/** Completes by name or by meaning: from the export's attributes, with how many entries have each, and then from AD's schema. */
export function AttributeField({
  fits,
  exportedOnly = false,
  ...props
}: FieldProps & { readonly fits?: (syntax: Syntax) => boolean; readonly exportedOnly?: boolean }): ReactNode {
  const exported = useWorkspace(({ loads }) => loads.loaded?.attributes);
  const found = useMemo(
    () => findAttributes(props.value, exported ?? [], fits).slice(0, MAX_ATTRIBUTES),
    [props.value, exported, fits],
  );
  const suggestions = found
    .filter(({ count }) => !exportedOnly || count !== undefined)
    .map(({ name, meaning, count }) => ({
      value: name,
      count,
      detail: [meaning, exported && count === undefined && 'no values in the export']
        .filter(Boolean)
        .join(' · '),
    }));
  return <CompletingField {...props} suggestions={suggestions} prefersFirst={props.value.trim() !== ''} />;
}

/** Completes from the values that the export has for an attribute, with how often each is held. */
export function ValueField({ attribute, ...props }: FieldProps & { readonly attribute: string }): ReactNode {
  const { syntaxOf, settings } = useRuleContext();
  const hasExport = useWorkspace(({ loads }) => loads.loaded !== undefined);
  const [isOpen, setOpen] = useState(false);
  const [found, setFound] = useState<{ typed: string; values: readonly ValueCount[] }>();
  const typed = props.value.trim();
  useEffect(() => {
    if (!isOpen) return undefined;
    const timer = setTimeout(
      () => run(askEngine('suggestions', attribute, typed).then((values) => setFound({ typed, values }))),
      typed ? SUGGESTION_DELAY_MS : 0,
    );
    return () => clearTimeout(timer);
  }, [attribute, typed, isOpen]);

  const suggestionOf = ({ value, count }: ValueCount): Suggestion => {
    const dn = syntaxOf(attribute) === 'dn' ? tryParseDn(value) : undefined;
    return {
      value,
      count,
      unit: attributeKey(attribute) === 'memberof' ? 'direct member' : undefined,
      label: displayValue(attribute, syntaxOf(attribute), value, settings.timeZone),
      detail: dn && formatDn(dn.slice(1)),
    };
  };
  const exported = found?.values.map(suggestionOf) ?? [];
  const classes =
    !hasExport && attributeKey(attribute) === 'objectclass' ? KNOWN_CLASSES.map((value) => ({ value })) : [];
  // Until the worker has answered for the new text, its last answer is narrowed here.
  const suggestions =
    found?.typed === typed && hasExport ? exported : containing([...exported, ...classes], typed);
  return <CompletingField {...props} suggestions={suggestions} onOpenChange={setOpen} />;
}
