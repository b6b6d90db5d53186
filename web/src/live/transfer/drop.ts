/** An attachment that takes dropped files. The element has `data-dropping` while one is held over it. */
export function takesFiles(ondrop: (files: File[]) => void): (element: HTMLElement) => void {
  return (element) => {
    function handle(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      element.toggleAttribute('data-dropping', event.type === 'dragover');
      if (event.type === 'drop') ondrop([...event.dataTransfer.files]);
    }
    element.ondragover = element.ondragleave = element.ondrop = handle;
  };
}
