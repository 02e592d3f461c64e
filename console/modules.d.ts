/** Made by build.ts from the files under `scenarios/`. */
declare module 'tickyard:library' {
  const files: { path: string; name: string; description: string; text: string }[];
  export default files;
}

declare module '*.css';
