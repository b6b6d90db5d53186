declare module 'virtual:bundled-demos' {
  const demos: readonly {
    name: string;
    title?: string;
    description?: string;
    size: number;
    imageCount: number;
    /** The address of the service worker's copy. */
    copy: string;
  }[];
  export default demos;
}
