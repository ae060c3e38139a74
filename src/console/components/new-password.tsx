import type { ReactNode } from 'react';
import { Field, type Values } from './forms';

export const NewPasswordFields = (): ReactNode => (
  <>
    <Field
      label="New password"
      name="new"
      type="password"
      autoComplete="new-password"
      hint="At least 8 characters."
      required
    />
    <Field label="Repeat new password" name="again" type="password" autoComplete="new-password" required />
  </>
);

export function newPasswordOf({ text }: Values): string {
  if (text('new') !== text('again'))
    throw new Error('The new passwords do not match. Type the same password in both fields.');
  return text('new');
}
