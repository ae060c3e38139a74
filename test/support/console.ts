export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const follow = (page, name) => page.getByRole('link', { name, exact: true }).first().click();
export const see = (scope, text) => scope.getByText(text).first().waitFor();
export const row = (page, text) => page.getByRole('listitem').filter({ hasText: text });

export async function fill(scope, fields) {
  for (const [label, value] of Object.entries(fields)) {
    const field = scope.getByLabel(label, { exact: true });
    await (typeof value === 'boolean'
      ? field.setChecked(value)
      : typeof value === 'string'
        ? field.fill(value)
        : field.selectOption(value[0]));
  }
}

/** Opens a dialog, waits until it shows `shows`, fills it in and sends it. With `refusal`, it stays open. */
export async function inDialog(page, opener, { shows, fields = {}, refusal } = {}) {
  await page.getByRole('button', { name: opener }).first().click();
  const dialog = page.getByRole('dialog');
  if (shows) await see(dialog, shows);
  await fill(dialog, fields);
  await dialog.getByRole('button').last().click();
  if (refusal) {
    await see(dialog.getByRole('alert'), refusal);
    await page.keyboard.press('Escape');
  }
  await dialog.waitFor({ state: 'detached' });
}
