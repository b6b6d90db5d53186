/** Icons for editing. They are kept out of Icon.svelte, so that a terminal need not load them. */
export const ICONS = {
  code: 'M5.5 4.5 2 8l3.5 3.5M10.5 4.5 14 8l-3.5 3.5',
  mask: 'M8 2.5v11M3.2 5.2l9.6 5.6M12.8 5.2l-9.6 5.6',
  paste: 'M5.5 3.5h-2.5v10.5h10V3.5h-2.5M5.5 2h5v3h-5Z',
  redo: 'M10.5 3 13.5 6l-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  swap: 'M10.5 2 13.5 5l-3 3M13.5 5H3M5.5 8 2.5 11l3 3M2.5 11H13',
  trash: 'M2.5 4h11M6 4V2.5h4V4M4 4l.6 9.5h6.8L12 4',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7',
} as const;
