import { chooseIntegration, type ConfigDocument, hideTypedSecrets, withText } from './document';

const MAX_UNDO_STEPS = 200;

/** Makes one undo step, or extends the last if it was of the same group. */
export function changeText(document: ConfigDocument, text: string, undoGroup?: string): ConfigDocument {
  if (text === document.text) return document;
  const step = { text: document.text, integrationIndex: document.integrationIndex };
  const extendsLast = undoGroup !== undefined && undoGroup === document.undoGroup;
  const past = extendsLast ? document.past : [...document.past, step].slice(-MAX_UNDO_STEPS);
  return { ...withText(document, { ...document, text }), past, future: [], undoGroup };
}

export function endUndoGroup(document: ConfigDocument): ConfigDocument {
  return document.undoGroup === undefined ? document : { ...document, undoGroup: undefined };
}

/**
 * Moves one step from one history list to the other, and chooses the integration that the step
 * changed.
 */
function moveInHistory(
  typed: ConfigDocument,
  from: 'past' | 'future',
  to: 'past' | 'future',
): ConfigDocument {
  if (typed[from].length === 0) return typed;
  const document = hideTypedSecrets(typed);
  const step = document[from][document[from].length - 1];
  return hideTypedSecrets({
    ...chooseIntegration(withText(document, { ...document, text: step.text }), step.integrationIndex),
    [from]: document[from].slice(0, -1),
    [to]: [...document[to], { ...step, text: document.text }],
    undoGroup: undefined,
  });
}

export const undo = (document: ConfigDocument): ConfigDocument => moveInHistory(document, 'past', 'future');
export const redo = (document: ConfigDocument): ConfigDocument => moveInHistory(document, 'future', 'past');
