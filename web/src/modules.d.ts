declare module 'virtual:bundled-demos' {
  const names: readonly string[];
  export default names;
}
