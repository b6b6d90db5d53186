// Pages through the practice host's customer list, and writes it as CSV: node customers-to-csv.mjs > customers.csv
import { signOn } from './sign-on.mjs';

/** Each heading, with the screen column and the width of what stands under it. */
const COLUMNS = { Number: [7, 8], Name: [15, 28], Port: [43, 18], Balance: [61, 10], Status: [74, 6] };
const [FIRST_ROW, LAST_ROW] = [7, 20];

/** A spreadsheet runs a cell that starts like a formula, even in quotes. An apostrophe in front keeps it text. */
const cell = (text) => `"${text.replace(/^[=+\-@]/, "'$&").replaceAll('"', '""')}"`;

const ati = await signOn();
const rows = [Object.keys(COLUMNS)];
for (let keys = 'CUST[enter]'; keys; keys = ati.scrhas('More...', [LAST_ROW + 1, 1]) && '[pf8]') {
  await ati.send(keys);
  // The page must start where the last one ended, so no row is read twice or missed.
  if ((await ati.wait(15, () => ati.scrhas(`Rows ${rows.length} to`))) !== 1) throw ati.ses_exc;
  for (let row = FIRST_ROW; row <= LAST_ROW; row++) {
    const texts = Object.values(COLUMNS).map(([column, width]) => ati.extract(width, [row, column]).trim());
    if (texts[0]) rows.push(texts);
  }
}
await ati.drop('SESSION');

// Without the byte order mark, Excel would misread the accented names.
process.stdout.write(`\ufeff${rows.map((texts) => `${texts.map(cell).join(',')}\r\n`).join('')}`);
