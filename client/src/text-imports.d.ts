/** The bundler inlines these files as text. */
declare module '*.udl' {
  const text: string;
  export default text;
}
