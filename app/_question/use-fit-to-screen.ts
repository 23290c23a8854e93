import { type RefObject, useLayoutEffect } from 'react';

const LARGEST_PX = 36;
const SMALLEST_PX = 14;

function overflows(element: HTMLElement): boolean {
  const page = document.documentElement;
  const scrollers = [element, ...element.querySelectorAll('[data-scroller]')];
  return page.scrollHeight > page.clientHeight || scrollers.some((each) => each.scrollWidth > each.clientWidth + 1);
}

/** Nobody scrolls a projector, so its text is as large as still lets the whole page fit. `content` says when to refit. */
export function useFitToScreen(ref: RefObject<HTMLElement | null>, enabled: boolean, content: string): void {
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element || !enabled) return;
    const fit = (): void => {
      for (let size = LARGEST_PX; size >= SMALLEST_PX; size -= 2) {
        element.style.fontSize = `${size}px`;
        if (!overflows(element)) break;
      }
    };
    fit();
    void document.fonts.ready.then(fit);
    addEventListener('resize', fit);
    return () => removeEventListener('resize', fit);
  }, [ref, enabled, content]);
}
