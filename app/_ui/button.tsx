import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';
import { buttonClass, type ButtonLook } from './button-class';

export { buttonClass, type ButtonLook };

type ButtonProps = ButtonLook & ComponentProps<'button'> & { busy?: boolean };

export function Button({ variant, size, className, busy, disabled, children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={buttonClass({ variant, size, className })} disabled={disabled || busy} {...rest}>
      {busy && <Spinner />}
      {children}
    </button>
  );
}

export function LinkButton({ variant, size, className, ...rest }: ButtonLook & ComponentProps<typeof Link>): ReactNode {
  return <Link className={buttonClass({ variant, size, className })} {...rest} />;
}

export function Spinner(): ReactNode {
  return (
    <span
      className="inline-block size-[1em] shrink-0 animate-spin rounded-full border-2 border-current border-r-transparent"
      aria-hidden
    />
  );
}
