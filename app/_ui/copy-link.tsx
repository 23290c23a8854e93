'use client';

import clsx from 'clsx';
import { Check, Copy } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from './button';
import { CONTROL } from './field';
import { useInBrowser } from './use-in-browser';

/** Plain HTTP has no `navigator.clipboard`, but a selection can still be copied. */
async function copy(input: HTMLInputElement): Promise<boolean> {
  input.select();
  try {
    await navigator.clipboard.writeText(input.value);
    return true;
  } catch {
    return document.execCommand('copy');
  }
}

/** A link to hand on. A path is completed with the address at which the user reached the site. */
export function CopyLink({ href, label = 'Link' }: { href: string; label?: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();
  const url = useInBrowser() && href.startsWith('/') ? location.origin + href : href;
  return (
    <div className="flex gap-2">
      <input
        ref={input}
        readOnly
        aria-label={label}
        value={url}
        onFocus={(event) => event.target.select()}
        className={clsx(CONTROL, 'w-full min-w-0 font-mono')}
      />
      <Button onClick={async () => input.current && (await copy(input.current)) && setCopied(url)}>
        {copied === url ? <Check /> : <Copy />}
        <span aria-live="polite">{copied === url ? 'Copied' : 'Copy'}</span>
      </Button>
    </div>
  );
}
