/** What a terminal's host is told. They are named as in a terminal's link. */
export const DEVICE_ATTRIBUTES = [
  'model',
  'codepage',
  'lu',
  'terminaltype',
  'devicename',
  'contentionresolution',
  'unlockonbind',
  'reportbackground',
];
