import { useEffect, useRef, useState } from 'react';
import type { FrameView } from './simulator';
import type { Run } from './use-run';

/** A run's frame, or its last if it is shorter. While a slider is dragged, only the newest request is kept waiting. */
export function useFrame({ result, frame }: Run, index: number): FrameView | undefined {
  const [view, setView] = useState<FrameView>();
  const queue = useRef(Promise.resolve());
  const wanted = result && Math.max(0, Math.min(index, result.length - 1));

  useEffect(() => {
    if (wanted === undefined) return;
    let current = true;
    queue.current = queue.current.then(async () => {
      const drawn = current ? await frame(wanted) : undefined;
      if (drawn) setView(drawn);
    });
    return () => {
      current = false;
    };
  }, [frame, wanted]);

  return result && view;
}
