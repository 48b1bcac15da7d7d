import { filtree } from './command';

/** The browser tests always run on this day, since the fixtures have fixed dates. */
const TEST_DAY = '2026-12-20';
const TEST_TIME = Date.parse(`${TEST_DAY}T12:00:00Z`);

/** The page takes its day from `Date.now`. The clock keeps running, so that timers behave as usual. */
export const FIXED_DAY_SCRIPT = `Date.now = () => new Date().getTime() + ${TEST_TIME - Date.now()};`;

/** For comparing the command's answer with the page's. */
export const filtreeOnTestDay = (args) => filtree([...args, '--today', TEST_DAY]);
