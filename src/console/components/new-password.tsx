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
    <Field label="Repeat it" name="again" type="password" autoComplete="new-password" required />
  </>
);

export function newPasswordOf({ text }: Values): string {
  if (text('new') !== text('again')) throw new Error('The two new passwords differ.');
  return text('new');
}
