import { useMemo } from 'react';
import { isError, type Problem } from '../../core/config/problem';
import { useDocument } from '../state/document';
import { usePreview } from '../state/preview';

/** Errors are known with each keystroke. The others come from the worker, and stay until it has checked again. */
export function useProblems(): readonly Problem[] {
  const errors = useDocument(({ parsed }) => parsed.errors);
  const checked = usePreview(({ problems }) => problems);
  return useMemo(() => [...errors, ...checked.filter((problem) => !isError(problem))], [errors, checked]);
}

/** Whether the places and fixes that the worker found hold in the present text. */
export function useIsChecked(): boolean {
  const text = useDocument((state) => state.text);
  return usePreview(({ checkedText }) => checkedText === text);
}
