import type { Integration } from '../config/model';
import type { Problem } from '../config/problem';

/**
 * The chosen integration, if it can be previewed. It has its own file so that the worker does not
 * load the XML parser.
 */
export function validIntegration({
  integration,
  errors,
}: {
  readonly integration?: Integration;
  readonly errors: readonly Problem[];
}): Integration | undefined {
  return errors.length === 0 ? integration : undefined;
}
