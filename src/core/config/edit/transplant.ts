import { spliceAll } from '../../text/span';
import { childrenNamed, parseElements } from '../../xml/element';
import { fragmentOf, layoutOf, Splicer } from '../../xml/layout';
import { secretPlaces } from '../../xml/secret-places';
import { outlineOf } from '../outline';
import { withHierarchy } from './apply';
import { withLineEnds } from './write';

/** One integration's `<hierarchyConfig>`, without the indentation that it has in the file. */
export function hierarchyFragment(xml: string, integration: number): string {
  const whole = withHierarchy(xml);
  return fragmentOf(whole, outlineOf(whole).integrations[integration].root.span);
}

/** One integration's `<hierarchyConfig>` as a file of its own, without any secret that a comment in it held. */
export function extractHierarchy(xml: string, integration: number): string {
  const fragment = hierarchyFragment(xml, integration);
  const blanks = secretPlaces(fragment).map(({ span }) => ({ span, text: '' }));
  return spliceAll(fragment, blanks) + layoutOf(xml).eol;
}

/**
 * Replaces one integration's `<hierarchyConfig>`, and leaves every other byte of the file as it
 * was.
 */
export function replaceHierarchy(xml: string, integration: number, fragment: string): string {
  const splicer = new Splicer(xml);
  const { root } = outlineOf(xml).integrations[integration];
  return spliceAll(xml, [splicer.replace(root.span, withLineEnds(fragment, splicer.layout))]);
}

/**
 * Copies the source's filters and nodes into one integration of the target. The target keeps its
 * own root `<transforms>`, unless the source has some. Both texts must be well-formed.
 */
export function putIntoConfig(
  source: string,
  sourceIntegration: number,
  target: string,
  integration: number,
): string {
  let fragment = extractHierarchy(source, sourceIntegration).trimEnd();
  const [incoming] = parseElements(fragment);
  const { root } = outlineOf(target).integrations[integration];
  const transforms = childrenNamed(root, 'transforms').map(({ span }) => fragmentOf(target, span));
  if (transforms.length > 0 && childrenNamed(incoming, 'transforms').length === 0)
    fragment = spliceAll(fragment, [new Splicer(fragment, layoutOf(target)).append(incoming, transforms)]);
  return replaceHierarchy(target, integration, fragment);
}
