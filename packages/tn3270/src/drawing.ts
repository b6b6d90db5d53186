/** What the page and the exports share, so that both draw a screen alike. Not published. */
export { inkOf, isBold, paperOf, visibleText } from './image/ink.ts';
export { isShape, shapePath } from './image/shapes.ts';
