// When two spellings are the same person's name.
import { fold } from '../../ldap/values/text';

const SPELLED_OUT: Readonly<Record<string, string>> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe' };

/** In small letters and without accents. */
export function wordsOf(text: string): string[] {
  return fold(text).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** The words of a name, and for one with umlauts also its words with `ae`, `oe` and `ue`. */
export function spellingsOf(name: string): string[][] {
  const small = name.normalize().toLowerCase();
  const spelledOut = small.replace(/[äöüø]/g, (letter) => SPELLED_OUT[letter]);
  return spelledOut === small ? [wordsOf(small)] : [wordsOf(small), wordsOf(spelledOut)];
}

/** A directory may hold one person as `Berg, Ada` and a namesake as `Ada Berg`, so those two are the same here. */
export function exactForm(name: string): string {
  const parts = name.normalize().toLowerCase().replaceAll('’', "'").split(',');
  const ordered = parts.length === 2 ? `${parts[1]} ${parts[0]}` : parts.join();
  return ordered.replace(/\s+/g, ' ').trim();
}

/** Whether the names differ only in accents, punctuation, or having the surname first. */
export function isLooselySame(one: string, other: string): boolean {
  const others = spellingsOf(other).map((words) => words.join(' '));
  return spellingsOf(one).some((words) => {
    const name = words.join(' ');
    return others.some((text) => text.length === name.length && ` ${text} ${text} `.includes(` ${name} `));
  });
}
