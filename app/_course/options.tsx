import type { ReactNode } from 'react';

/** A select's options, from their names by value. */
export function Options({ names }: { names: Readonly<Record<string, string>> }): ReactNode {
  return Object.entries(names).map(([value, name]) => (
    <option key={value} value={value}>
      {name}
    </option>
  ));
}
