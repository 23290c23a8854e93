import { type RefObject, useLayoutEffect } from 'react';
import { hiddenWidth } from './scroller';

const LARGEST_PX = 36;
const SMALLEST_PX = 14;

function overflows(element: HTMLElement): boolean {
  const page = document.documentElement;
  if (page.scrollHeight > page.clientHeight || element.scrollWidth > element.clientWidth + 1) return true;
  return [...element.querySelectorAll('[data-scroller]')].some((each) => hiddenWidth(each) > 1);
}

/** Nobody scrolls a projector, so its text is as large as still lets the whole page fit. `content` says when to refit. */
export function useFitToScreen(ref: RefObject<HTMLElement | null>, enabled: boolean, content: string): void {
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element || !enabled) return;
    const fit = (): void => {
      for (let size = LARGEST_PX; size >= SMALLEST_PX; size--) {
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
