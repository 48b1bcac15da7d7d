import { parseElements, type XmlElement } from './element';
import { refuseUnsafeXml } from './limits';
import { type ParsedXml, reparse } from './reparse';
import { checkWellFormed, type XmlFault } from './well-formed';

/** The last text that was well-formed. The next is mostly the same but for a keystroke. */
let latest: ParsedXml | undefined;

/**
 * The top-level elements, or the first reason why the text is not well-formed. Throws an `InputError` for a
 * DOCTYPE and for nesting past the limit.
 */
export function readXml(xml: string): ParsedXml | { readonly fault: XmlFault } {
  // The search for what is unsafe is one more pass, so it runs only on a sign of it.
  if (/<!DOCTYPE/i.test(xml)) refuseUnsafeXml(xml);
  try {
    const elements = latest && reparse(latest, xml);
    const fault = elements ? undefined : checkWellFormed(xml);
    if (!fault) return (latest = { xml, elements: elements ?? parseElements(xml) });
    refuseUnsafeXml(xml);
    return { fault };
  } catch (error) {
    refuseUnsafeXml(xml);
    throw error;
  }
}

/** The top-level elements of a text that is known to be well-formed. Throws for nesting past the limit. */
export function elementsIn(xml: string): readonly XmlElement[] {
  return (latest && reparse(latest, xml)) ?? parseElements(xml);
}
