import { expect, test } from './support/fixtures.ts';
import { enterOrder, PASSWORD } from './support/practice.ts';

test('from the home page, a user signs on to the practice host and sees an order confirmed', async ({
  page,
  practice,
  terminal,
}) => {
  await page.goto(practice.url);
  await page.getByRole('region', { name: 'Hosts' }).getByRole('link', { name: 'practice' }).click();

  await test.step('a password is nowhere in the page, and Undo does not bring it back', async () => {
    await terminal.ready('SIGN ON');
    await page.keyboard.type('pilot');
    await page.keyboard.press('Tab');
    await page.keyboard.insertText(PASSWORD);
    await page.keyboard.press('Control+z');
    await page.keyboard.press('Control+Shift+z');
    await terminal.expectCursor(15, 22 + PASSWORD.length);

    const everything = await page.evaluate(() => {
      const values = [...document.querySelectorAll('input, textarea')].map((element) => element.value);
      return JSON.stringify([
        document.documentElement.outerHTML,
        document.body.textContent,
        values,
        localStorage,
        sessionStorage,
      ]);
    });
    expect(everything).toContain('pilot');
    expect(everything).not.toContain(PASSWORD.slice(0, 5));
    expect((await terminal.screen.lines())[14]).toMatch(/^ *Password[ .]*$/);
  });

  await terminal.submit();
  await terminal.ready('MAIN MENU');
  await enterOrder(terminal);
  await terminal.screen.expectText(/ROPE-12 .* 12 /);
  await expect(terminal.operatorArea).toContainText(/Connected\s*No TLS\s*LU \w+/);
});
