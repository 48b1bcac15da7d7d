import { reportError } from '../state/notices';
import { type SettingsState, useSettings } from '../state/settings';
import { loadPreferences, PREFERENCES_VERSION } from './formats';

const KEY = 'filtree.settings';

function serialized({ timeZone, readings, maxLostPercent, maxLostUsers }: SettingsState): string {
  return JSON.stringify({ version: PREFERENCES_VERSION, timeZone, readings, maxLostPercent, maxLostUsers });
}

/** Loads the stored settings, and stores each change from now on. */
export function keepPreferences(): void {
  try {
    const stored = localStorage.getItem(KEY);
    if (stored !== null) useSettings.setState(loadPreferences(JSON.parse(stored)));
  } catch (error) {
    reportError(error, 'Your stored settings cannot be read, so the defaults are in use.', 'settings');
  }
  useSettings.subscribe((state, earlier) => {
    try {
      if (serialized(state) !== serialized(earlier)) localStorage.setItem(KEY, serialized(state));
    } catch (error) {
      reportError(
        error,
        'The settings cannot be stored, and will hold only until this page is closed.',
        'settings',
      );
    }
  });
}
