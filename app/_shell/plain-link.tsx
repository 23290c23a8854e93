import type { ReactNode } from 'react';
import { buttonClass, type ButtonLook } from '@/app/_ui/button-class';

/** A link that loads its page afresh. Every page carries the dead ends' scripts, and Next's `Link` would add 4 KB. */
export function PlainLink({ href, children, ...look }: ButtonLook & { href: string; children: ReactNode }): ReactNode {
  return (
    <a href={href} className={buttonClass(look)}>
      {children}
    </a>
  );
}
