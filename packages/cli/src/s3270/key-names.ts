/** The X11 names of the Latin-1 characters that are no plain or accented letters or digits, in the order of SYMBOLS. */
const SYMBOL_NAMES = (
  'space exclam quotedbl numbersign dollar percent ampersand apostrophe parenleft parenright asterisk plus comma ' +
  'minus period slash colon semicolon less equal greater question at bracketleft backslash bracketright asciicircum ' +
  'underscore grave braceleft bar braceright asciitilde nobreakspace exclamdown cent sterling currency yen brokenbar ' +
  'section diaeresis copyright ordfeminine guillemotleft notsign hyphen registered macron degree plusminus ' +
  'twosuperior threesuperior acute mu paragraph periodcentered cedilla onesuperior masculine guillemotright ' +
  'onequarter onehalf threequarters questiondown AE ETH multiply Ooblique THORN ssharp ae eth division oslash thorn euro'
).split(' ');
const SYMBOLS = ' !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~\u00a0¡¢£¤¥¦§¨©ª«¬\u00ad®¯°±²³´µ¶·¸¹º»¼½¾¿ÆÐ×ØÞßæð÷øþ€';

/** The combining mark for the ending of a name such as `eacute`. */
const ACCENTS = new Map([
  ['grave', '\u0300'],
  ['acute', '\u0301'],
  ['circumflex', '\u0302'],
  ['tilde', '\u0303'],
  ['diaeresis', '\u0308'],
  ['ring', '\u030a'],
  ['cedilla', '\u0327'],
]);

/** The character for an argument of Key(): itself, `U+00E9`, `0xe9` or `eacute`. */
export function namedCharacter(name: string): string | undefined {
  if ([...name].length === 1) return name;
  const code = Number.parseInt(/^(?:U\+|0x)([\da-f]{1,6})$/i.exec(name)?.[1] ?? '', 16);
  if (code <= 0x10ffff) return String.fromCodePoint(code);
  const accent = ACCENTS.get(name.slice(1));
  return accent ? (name[0] + accent).normalize() : SYMBOLS[SYMBOL_NAMES.indexOf(name)];
}
