import clsx from 'clsx';

const VARIANTS = {
  primary: 'border-transparent bg-accent text-on-accent shadow-card hover:brightness-110',
  secondary: 'border-line-strong/50 bg-surface text-ink shadow-card hover:bg-sunken',
  ghost: 'border-transparent text-muted hover:bg-sunken hover:text-ink',
  danger: 'border-bad/40 bg-surface text-bad hover:bg-bad-soft',
};

const SIZES = {
  sm: 'min-h-8 gap-1.5 rounded-lg px-2.5 text-sm',
  md: 'min-h-10 gap-2 rounded-lg px-4 text-sm',
  lg: 'min-h-12 gap-2 rounded-xl px-6 text-base',
  /** Square, for an icon alone. Give it an `aria-label`. */
  icon: 'size-10 shrink-0 rounded-lg',
};

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

/** For an element that only looks like a button, such as a download link. */
export function buttonClass({ variant = 'secondary', size = 'md', className }: ButtonLook = {}): string {
  return clsx(
    'inline-flex items-center justify-center border text-center font-semibold transition select-none',
    'active:translate-y-px disabled:pointer-events-none disabled:opacity-50 [&>svg]:size-[1.2em] [&>svg]:shrink-0',
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}
