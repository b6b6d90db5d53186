import type { CodePageInfo } from './code-page.ts';

function single(name: string, description: string, ...aliases: string[]): CodePageInfo {
  return Object.freeze({ name, description, aliases: Object.freeze(aliases), doubleByte: false });
}

function double(name: string, description: string, ...aliases: string[]): CodePageInfo {
  return Object.freeze({ ...single(name, description, ...aliases), doubleByte: true });
}

/** Every code page. The aliases include those of x3270, so that its users' settings carry over. */
export const CODE_PAGES: readonly CodePageInfo[] = Object.freeze([
  single('037', 'United States, Canada, Netherlands, Portugal', 'us', 'us-intl'),
  single('bracket', 'United States, with square brackets at AD and BD', 'oldibm', 'bracket437'),
  single('273', 'Germany, Austria', 'german'),
  single('274', 'Belgium, old code'),
  single('275', 'Brazil', 'brazilian'),
  single('277', 'Denmark, Norway', 'norwegian'),
  single('278', 'Finland, Sweden', 'finnish', 'swedish'),
  single('280', 'Italy', 'italian'),
  single('281', 'Japan, Latin only'),
  single('284', 'Spain, Latin America', 'spanish'),
  single('285', 'United Kingdom', 'uk'),
  single('290', 'Japan, Katakana, single-byte'),
  single('297', 'France', 'french'),
  single('423', 'Greece, old code'),
  single('424', 'Hebrew', 'hebrew'),
  single('500', 'International, Belgium, Switzerland', 'belgian'),
  single('803', 'Hebrew, old code', 'hebrew-old'),
  single('870', 'Central Europe (Latin-2)', 'polish', 'slovenian'),
  single('871', 'Iceland', 'icelandic'),
  single('875', 'Greece', 'greek'),
  single('880', 'Cyrillic', 'russian'),
  single('905', 'Turkey, Malta (Latin-3)'),
  single('924', 'Open systems, with euro (Latin-9)'),
  single('1025', 'Russia, Bulgaria, Serbia, Belarus, North Macedonia'),
  single('1026', 'Turkey', 'turkish'),
  single('1047', 'Open systems, z/OS UNIX (Latin-1)'),
  single('1112', 'Latvia, Lithuania'),
  single('1122', 'Estonia'),
  single('1123', 'Ukraine', 'ukrainian'),
  single('1130', 'Vietnam'),
  single('1132', 'Laos'),
  single('1137', 'Devanagari'),
  single('1140', 'United States, Canada, Netherlands, Portugal, with euro', 'us-euro'),
  single('1141', 'Germany, Austria, with euro', 'german-euro'),
  single('1142', 'Denmark, Norway, with euro', 'norwegian-euro'),
  single('1143', 'Finland, Sweden, with euro', 'finnish-euro', 'swedish-euro'),
  single('1144', 'Italy, with euro', 'italian-euro'),
  single('1145', 'Spain, Latin America, with euro', 'spanish-euro'),
  single('1146', 'United Kingdom, with euro', 'uk-euro'),
  single('1147', 'France, with euro', 'french-euro'),
  single('1148', 'International, Belgium, Switzerland, with euro', 'belgian-euro'),
  single('1149', 'Iceland, with euro', 'icelandic-euro'),
  single('1153', 'Central Europe (Latin-2), with euro'),
  single('1154', 'Russia, Bulgaria, Serbia, Belarus, North Macedonia, with euro'),
  single('1155', 'Turkey, with euro'),
  single('1156', 'Latvia, Lithuania, with euro'),
  single('1157', 'Estonia, with euro'),
  single('1158', 'Ukraine, with euro', 'ukrainian-euro'),
  single('1160', 'Thailand, with euro', 'thai'),
  single('1164', 'Vietnam, with euro'),
  single('1166', 'Kazakhstan, with euro'),
  single('4517', 'Maghreb, French'),
  single('4971', 'Greece, with euro'),
  single('9030', 'Thailand', '838'),
  single('038', 'International, ASCII characters only'),
  single('256', 'Netherlands, old code'),
  double('930', 'Japan, Katakana', 'japanese-kana'),
  double('933', 'Korea', 'korean'),
  double('935', 'Simplified Chinese', 'simplified-chinese'),
  double('937', 'Traditional Chinese', 'traditional-chinese'),
  double('939', 'Japan, Latin', 'japanese-latin'),
  double('1364', 'Korea, with all Hangul'),
  double('1388', 'Simplified Chinese, GB 18030', 'chinese-gb18030'),
  double('1390', 'Japan, Katakana, JIS X 0213'),
  double('1399', 'Japan, Latin, JIS X 0213'),
]);

/** A page number as iconv, Java and x3270 spell it: 37, cp037, IBM-037. */
const NUMBERED = /^(?:(?:cp|ibm)[-_ ]?)?0*(\d{1,4})$/;

/** The page that a number or an alias names, in any case. */
export function findCodePage(name: string): CodePageInfo | undefined {
  const spelling = name.trim().toLowerCase();
  const wanted = NUMBERED.exec(spelling)?.[1].padStart(3, '0') ?? spelling;
  return CODE_PAGES.find((page) => page.name === wanted || page.aliases.includes(wanted));
}
