import type { ReactNode } from 'react';

interface FileInputProps {
  readonly label: string;
  readonly onFile: (file: File) => void;
}

/** A plain file input for assistive technology and scripts. A visible button does the same for everyone else. */
export function FileInput({ label, onFile }: FileInputProps): ReactNode {
  return (
    <input
      type="file"
      className="visually-hidden"
      tabIndex={-1}
      aria-label={label}
      onChange={({ target }) => {
        const file = target.files?.[0];
        // Emptied, so that the same file can be chosen again.
        target.value = '';
        if (file) onFile(file);
      }}
    />
  );
}
