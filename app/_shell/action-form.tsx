'use client';

import clsx from 'clsx';
import {
  type ComponentProps,
  createContext,
  type FormEvent,
  type ReactNode,
  startTransition,
  useActionState,
  useContext,
  useRef,
} from 'react';
import { Button, type ButtonLook } from '@/app/_ui/button';
import { TextField } from '@/app/_ui/field';
import { Notice } from '@/app/_ui/notice';
import { reaching } from '@/app/_ui/reaching';
import type { Outcome } from '@/server/accessor';

const FieldFault = createContext<{ field?: string; error?: string }>({});

interface ActionFormProps<T> {
  action: (form: FormData) => Promise<Outcome<T>>;
  submitLabel: ReactNode;
  button?: ButtonLook;
  /** Shown after success. Only a client component can pass a function. */
  done?: ReactNode | ((value: T) => ReactNode);
  /** Empties the fields after success. */
  reset?: boolean;
  className?: string;
  children?: ReactNode;
}

/** A form for a server action. It keeps what was typed, and shows a refusal at its `FormField` or by the button. */
export function ActionForm<T>(props: ActionFormProps<T>): ReactNode {
  const { action, submitLabel, button, done, reset, className, children } = props;
  const form = useRef<HTMLFormElement>(null);
  const [outcome, dispatch, busy] = useActionState(run, undefined);

  async function run(_previous: Outcome<T> | undefined, data: FormData): Promise<Outcome<T>> {
    const result = await reaching(action(data));
    if (result.ok) {
      if (reset) form.current?.reset();
      return result;
    }
    const input = form.current?.querySelector<HTMLElement>(`[data-field="${CSS.escape(result.field ?? '')}"]`);
    input?.focus();
    return input ? result : { ...result, field: undefined };
  }

  // Left to itself, React empties a form after its action, refused or not.
  function onSubmit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    startTransition(() => dispatch(data));
  }

  const settled = busy ? undefined : outcome;
  const success = settled?.ok && (typeof done === 'function' ? done(settled.value) : done);
  return (
    <form ref={form} action={dispatch} onSubmit={onSubmit} className={clsx('flex flex-col gap-4', className)}>
      <FieldFault value={settled?.ok === false ? settled : {}}>{children}</FieldFault>
      {settled?.ok === false && !settled.field && <Notice tone="bad">{settled.error}</Notice>}
      <Button type="submit" variant="primary" className="self-start" busy={busy} {...button}>
        {submitLabel}
      </Button>
      {success && <Notice tone="good">{success}</Notice>}
    </form>
  );
}

/** A text field that shows the refusal of the `ActionForm` around it, when that names this field. */
export function FormField(props: ComponentProps<typeof TextField> & { name: string }): ReactNode {
  const { field, error } = useContext(FieldFault);
  return <TextField data-field={props.name} error={field === props.name ? error : undefined} {...props} />;
}
