/** A CGCSGID in its two parts, as IBM's Character Data Representation Architecture numbers them. */
export type Identifier = readonly [characterSet: number, codePage: number];

const LATIN_1 = 697;
const LATIN_1_WITH_EURO = 695;
/** IBM's number for a growing character set: all characters of a code page that IBM still adds to. */
export const GROWING = 0xffff;

/** What identifies the single bytes of each page but the default. */
export const SINGLE_BYTE_IDENTIFIERS: Readonly<Record<string, Identifier>> = {
  bracket: [LATIN_1, 37],
  '038': [GROWING, 38],
  '256': [GROWING, 256],
  273: [LATIN_1, 273],
  '274': [LATIN_1, 274],
  275: [LATIN_1, 275],
  277: [LATIN_1, 277],
  278: [LATIN_1, 278],
  280: [LATIN_1, 280],
  '281': [LATIN_1, 281],
  284: [LATIN_1, 284],
  285: [LATIN_1, 285],
  '290': [1172, 290],
  297: [LATIN_1, 297],
  '423': [218, 423],
  424: [941, 424],
  500: [LATIN_1, 500],
  803: [1147, 803],
  870: [959, 870],
  871: [LATIN_1, 871],
  875: [925, 875],
  880: [960, 880],
  '905': [1286, 905],
  '924': [1353, 924],
  930: [1172, 290],
  933: [1173, 833],
  935: [1174, 836],
  937: [1175, 37],
  939: [1172, 1027],
  '1025': [1150, 1025],
  1026: [1152, 1026],
  1047: [LATIN_1, 1047],
  '1112': [1305, 1112],
  '1122': [1307, 1122],
  1123: [1326, 1123],
  '1130': [1336, 1130],
  '1132': [1341, 1132],
  '1137': [1137, 1137],
  1140: [LATIN_1_WITH_EURO, 1140],
  1141: [LATIN_1_WITH_EURO, 1141],
  1142: [LATIN_1_WITH_EURO, 1142],
  1143: [LATIN_1_WITH_EURO, 1143],
  1144: [LATIN_1_WITH_EURO, 1144],
  1145: [LATIN_1_WITH_EURO, 1145],
  1146: [LATIN_1_WITH_EURO, 1146],
  1147: [LATIN_1_WITH_EURO, 1147],
  1148: [LATIN_1_WITH_EURO, 1148],
  1149: [LATIN_1_WITH_EURO, 1149],
  '1153': [1375, 1153],
  '1154': [1381, 1154],
  '1155': [1378, 1155],
  '1156': [1393, 1156],
  '1157': [1391, 1157],
  1158: [1388, 1158],
  1160: [1395, 1160],
  '1164': [1397, 1164],
  '1166': [GROWING, 1166],
  1364: [GROWING, 833],
  1388: [GROWING, 836],
  1390: [GROWING, 290],
  1399: [GROWING, 1027],
  '4517': [GROWING, 421],
  '4971': [GROWING, 875],
  '9030': [GROWING, 838],
};

export function cgcsgid([characterSet, codePage]: Identifier): number {
  // A left shift would overflow into a negative number for GROWING.
  return characterSet * 0x10000 + codePage;
}
