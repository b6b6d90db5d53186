/** What the page and the exports share, so that both draw a screen alike. Not published. */
export { foregroundOf, isBold, backgroundOf, visibleText } from './image/appearance.ts';
export { isShape, shapePath } from './image/shapes.ts';
