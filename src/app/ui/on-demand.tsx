import { type ComponentType, type ReactNode, useEffect, useState } from 'react';

const loaders: (() => Promise<unknown>)[] = [];

/** Fetches every part that loads on demand. One that fails is tried again when it is shown. */
export function fetchAllParts(): void {
  for (const load of loaders) load().catch(() => undefined);
}

/** Registers code other than a component for `fetchAllParts`, and returns `load` unchanged. */
export function fetchedAhead<Module>(load: () => Promise<Module>): () => Promise<Module> {
  loaders.push(load);
  return load;
}

/**
 * A component whose code is not needed for the first screen. Unlike with `React.lazy`, one that was fetched
 * ahead draws at once, so that no keystroke meant for it is lost.
 */
export function onDemand<Props extends object>(
  importPart: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  let Part: ComponentType<Props> | undefined;
  const load = async (): Promise<void> => {
    Part = (await importPart()).default;
  };
  loaders.push(load);
  return function OnDemand(props: Props): ReactNode {
    const [state, setState] = useState<'waiting' | 'ready' | Error>(Part ? 'ready' : 'waiting');
    useEffect(() => {
      if (state === 'waiting') load().then(() => setState('ready'), setState);
    }, [state]);
    if (state instanceof Error) throw state;
    return state === 'ready' && Part && <Part {...props} />;
  };
}
