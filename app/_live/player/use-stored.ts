import { useCallback, useState } from 'react';

/** State that outlives a refresh or a closed tab, where the browser allows it. Only for use after hydration. */
export function useStored<Value>(key: string): [Value | undefined, (value: Value | undefined) => void] {
  const [value, setValue] = useState(() => read<Value>(key));
  const store = useCallback(
    (next: Value | undefined) => {
      setValue(next);
      try {
        if (next === undefined) localStorage.removeItem(key);
        else localStorage.setItem(key, JSON.stringify(next));
      } catch {
        // With storage turned off or full, the value still lasts as long as the page.
      }
    },
    [key],
  );
  return [value, store];
}

function read<Value>(key: string): Value | undefined {
  try {
    return (JSON.parse(localStorage.getItem(key) ?? 'null') as Value | null) ?? undefined;
  } catch {
    return undefined;
  }
}
