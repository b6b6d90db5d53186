declare module 'virtual:bundled-demos' {
  const demos: readonly { name: string; title?: string; description?: string; size: number; imageCount: number }[];
  export default demos;
}
