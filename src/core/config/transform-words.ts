import { counted } from '../text/words';
import { EVERY_CHILD, labelOfTransform, levelsOf, stepsOf, type Transform, whySkipped } from './transform';

/** A target in words, such as `everything in Users` or `Temps in any container in Sales`. */
function describeTarget(target: string): string {
  return stepsOf(target)
    .reverse()
    .map((step, index) => (step !== EVERY_CHILD ? step : index === 0 ? 'everything' : 'any container'))
    .join(' in ');
}

/** A plain sentence without its full stop, or the transform as it is written where its meaning is not known. */
export function describeTransform(transform: Transform): string {
  if (whySkipped(transform)) return `Not previewed: ${labelOfTransform(transform) || 'an empty transform'}`;
  const { type, target } = transform;
  const levels = levelsOf(transform);
  if (type === 'move')
    return `Move ${describeTarget(target)} up ${levels === 1 ? 'one level' : counted(levels, 'level')}`;
  return stepsOf(target).at(-1) === EVERY_CHILD
    ? `Remove ${describeTarget(target)}`
    : `Remove ${describeTarget(target)}, with everything that is still in it`;
}
