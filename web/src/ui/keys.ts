/** A `keydown` handler for a text box. It ignores the Enter that ends an IME composition. */
export const onEnter =
  (action: () => unknown) =>
  ({ key, isComposing }: KeyboardEvent): void => {
    if (key === 'Enter' && !isComposing) action();
  };
