import symbols from '@fontsource/dejavu-mono/files/dejavu-mono-latin-400-normal.woff2';
import cyrillic from '@fontsource/ibm-plex-mono/files/ibm-plex-mono-cyrillic-400-normal.woff2';
import cyrillicBold from '@fontsource/ibm-plex-mono/files/ibm-plex-mono-cyrillic-600-normal.woff2';
import latin from '@fontsource/ibm-plex-mono/files/ibm-plex-mono-latin-400-normal.woff2';
import latinBold from '@fontsource/ibm-plex-mono/files/ibm-plex-mono-latin-600-normal.woff2';
import extended from '@fontsource/ibm-plex-mono/files/ibm-plex-mono-latin-ext-400-normal.woff2';
import extendedBold from '@fontsource/ibm-plex-mono/files/ibm-plex-mono-latin-ext-600-normal.woff2';

/** These family names are unique, so that they cannot clash with the fonts of a page that embeds us. */
const TEXT = 'Greenroom Mono';
const SYMBOLS = 'Greenroom Symbols';
export const FONT_FAMILY = `'${TEXT}', '${SYMBOLS}', monospace`;

/** `ready`: the Latin faces have loaded or failed. `loaded` counts faces: the others load when a screen needs them. */
export const fonts = $state({ ready: false, loaded: 0 });

/** A shadow root cannot declare fonts, so these go to the document. */
function addFace(family: string, url: string, weight: string, unicodeRange: string): FontFace {
  const face = new FontFace(family, `url("${url}")`, { weight, unicodeRange, display: 'swap' });
  document.fonts.add(face);
  face.loaded.then(
    () => fonts.loaded++,
    () => {},
  );
  return face;
}

function addText(regular: string, bold: string, unicodeRange: string): FontFace[] {
  return [addFace(TEXT, regular, '400', unicodeRange), addFace(TEXT, bold, '600', unicodeRange)];
}

addText(cyrillic, cyrillicBold, 'U+400-45F, U+490-491, U+2116');
addText(extended, extendedBold, 'U+100-2FF');
// Plex has no APL, Greek or mathematics. DejaVu Sans Mono has, at the same width.
addFace(SYMBOLS, symbols, '400', 'U+100-52F, U+2000-2BFF');
const latinFaces = addText(latin, latinBold, 'U+0-FF, U+131, U+152-153, U+2010-2026, U+20AC, U+2122');
export const fontsReady = Promise.allSettled(latinFaces.map((face) => face.load())).then(() => (fonts.ready = true));
