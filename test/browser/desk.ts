import { button } from './page.ts';

export function field(form, label) {
  return form
    .locator('label')
    .filter({ has: form.page().getByText(label, { exact: true }) })
    .locator('input, select');
}

export async function fill(form, fields) {
  for (const [label, value] of Object.entries(fields)) {
    const control = field(form, label);
    if (await control.evaluate((element) => element.tagName === 'SELECT')) await control.selectOption(value);
    else await control.fill(value);
  }
}

export const ticketOf = (page) => page.getByRole('form', { name: 'Order ticket' });

export async function sendOrder(page, fields) {
  await fill(ticketOf(page), fields);
  await button(ticketOf(page), /^Send/).click();
}
