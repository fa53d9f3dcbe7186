/** An AssemblyScript file, compiled by resources/build/assemblyscript.ts, in base64. */
declare module '*.as.ts?wasm' {
  const base64: string;
  export default base64;
}
