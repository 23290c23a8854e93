import type { ComponentProps, ReactNode } from 'react';
import { FormField } from './action-form';

type Overrides = Partial<ComponentProps<typeof FormField>>;

export function NameField(props: Overrides): ReactNode {
  return <FormField name="name" label="Name" autoComplete="name" required maxLength={100} {...props} />;
}

export function EmailField(props: Overrides): ReactNode {
  return <FormField name="email" label="Email" type="email" autoComplete="username" required {...props} />;
}

export function NewPasswordField(props: Overrides): ReactNode {
  return (
    <FormField
      name="password"
      label="Password"
      hint="At least 8 characters."
      type="password"
      autoComplete="new-password"
      required
      {...props}
    />
  );
}
