export { Demo, openDemo } from './demo.ts';
export type { Chapter, DemoImage } from './demo.ts';
export { Player } from './player.ts';
export type { ChangeListener, PlayerOptions, PlayerState } from './player.ts';
export { layoutPopup } from './popup-layout.ts';
export type { PopupBox } from './popup-layout.ts';
export { Clipboard, memoryStore } from './cut/clipboard.ts';
export type { ClipboardStore, Cut, CutOptions } from './cut/clipboard.ts';
export { AutoDoc, Journal } from './cut/logs.ts';
