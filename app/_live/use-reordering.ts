import { type RefObject, useLayoutEffect, useRef } from 'react';

/** Slides a list's rows to their new places, so that overtaking can be seen. */
export function useReordering<List extends HTMLElement>(order: string): RefObject<List | null> {
  const list = useRef<List>(null);
  const tops = useRef(new WeakMap<Element, number>());
  useLayoutEffect(() => {
    const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
    for (const row of (list.current?.children ?? []) as Iterable<HTMLElement>) {
      const moved = (tops.current.get(row) ?? row.offsetTop) - row.offsetTop;
      tops.current.set(row, row.offsetTop);
      if (moved && !still)
        row.animate({ transform: [`translateY(${moved}px)`, 'none'] }, { duration: 600, easing: 'ease' });
    }
  }, [order]);
  return list;
}
