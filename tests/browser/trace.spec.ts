import { sampleBytes } from '../formats/samples.ts';
import { button, downloaded, expect, expectAccessible, press, test, upload } from './support/demos.ts';
import { PaintedScreen } from './support/screen.ts';

const PASSWORD = 'kelp4tea';
const PASSWORD_IN_EBCDIC = '92859397f4a38581';

test('a trace outlives navigation, is viewed and saved without the password, and opens as a demo', async ({
  page,
  terminal,
  practice,
}) => {
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');
  await terminal.choose('Start a trace');
  await expect(button(page, 'Tracing')).toBeVisible();
  await terminal.submit('DEMO', PASSWORD);
  await terminal.ready('MAIN MENU');
  await page.getByRole('link', { name: 'Greenroom home' }).click();
  await page.getByRole('link', { name: /Back to the terminal/ }).click();

  await press(page, 'Tracing');
  const dialog = page.getByRole('dialog', { name: 'Trace' });
  const words = dialog.getByRole('region', { name: 'The record in words and bytes' });
  await expect(dialog.locator('.painted')).toContainText('MAIN MENU');
  await page.keyboard.press('ArrowUp');
  await expect(words).toContainText(/Enter.*'DEMO'.*\(hidden\).*> 0x0/s);
  await expect(dialog.locator('.painted')).toContainText(/SIGN ON.*DEMO/s);
  await expectAccessible(page, 'dialog');
  await press(page, 'Close');

  await terminal.choose('Close this terminal');
  await expect(page.getByRole('dialog')).toContainText('Its trace has not been saved');
  await press(page, 'Cancel');
  await terminal.choose('Show the trace');
  await press(page, 'Trace a new connection');
  await press(page, 'Reconnect');
  await terminal.ready('SIGN ON');
  await press(page, 'Tracing');
  const trace = await downloaded(page, 'Save');
  expect(trace).toMatch(/Disconnected\n.*Connected to practice\.\n.*\n.*RCVD DO TN3270E/);
  expect(trace.replace(/\n[<>] 0x\w+ +/g, '')).not.toMatch(new RegExp(`${PASSWORD}|${PASSWORD_IN_EBCDIC}`));
  await press(page, 'Discard');
  await expect(button(page, 'Tracing')).toHaveCount(0);

  await page.getByRole('link', { name: 'Greenroom home' }).click();
  await upload(page, 'case.trc', trace);
  await expect(page).toHaveURL(/#\/draft\//);
  await new PaintedScreen(page).expectText('SIGN ON');
  await expect(page.getByText(/1 hidden field.*was left out/)).toBeVisible();
  await press(page, 'View the records');
  await expect(page.getByRole('option', { name: /Sent Enter/ })).toHaveCount(1);
});

test('a link traces from the first byte, and a reload says that the trace was lost', async ({
  page,
  terminal,
  practice,
}) => {
  await terminal.open(practice.url, 'practice?trace');
  await terminal.ready('SIGN ON');
  await press(page, 'Tracing');
  await expect(page.getByRole('option').first()).toContainText('Host DO TN3270E');
  page.on('dialog', (question) => question.accept());
  await page.reload();
  await terminal.ready('SIGN ON');
  await expect(page.getByText('The trace so far was lost')).toBeVisible();
  await press(page, 'Tracing');
  await expect(page.getByRole('dialog').locator('.painted')).toContainText('SIGN ON');
});

test('a trace without screens can be viewed, and a macro of another emulator is named', async ({ page, staticUrl }) => {
  await page.goto(staticUrl);
  await upload(page, 'logon.mac', '<HAScript name="logon">\n</HAScript>\n');
  await expect(page.getByRole('alert')).toContainText(/Host On-Demand macro.*Record the same steps/);
  const [beforeFirstScreen] = String(sampleBytes('session.trc', 'v2')).split(/^.*RCVD BIND/m);
  await upload(page, 'early.trc', beforeFirstScreen);
  await expect(page.getByRole('alert')).toContainText('This trace has no screens');
  await press(page, 'View the records');
  await expect(page.getByRole('option').last()).toContainText('FUNCTIONS');
});
