interface Options {
  /** By name, the source file of each entry point. */
  readonly entries: Readonly<Record<string, string>>;
  readonly tsconfig: string;
  readonly outDir: string;
}

/** Bundles the types of the entry points, as the workspaces that they name do not exist in the package. */
export async function writeDeclarations({ entries, tsconfig, outDir }: Options): Promise<void> {
  const [{ rollup }, { dts }] = await Promise.all([import('rollup'), import('rollup-plugin-dts')]);
  // A workspace is followed to its real path, so that a class is one type whichever entry point names it.
  // Checking is left to `npm run typecheck`.
  const compilerOptions = { preserveSymlinks: false, noCheck: true };
  const bundle = await rollup({
    input: entries,
    plugins: [dts({ tsconfig, compilerOptions, respectExternal: true })],
    onwarn(warning): never {
      throw new Error(warning.message);
    },
  });
  await bundle.write({ dir: outDir, entryFileNames: '[name].d.ts', chunkFileNames: 'chunks/[name]-[hash].d.ts' });
  await bundle.close();
}
