/**
 * In Node 20, `{ ...base, more }` gives each object a hidden class of its own, which slows all code
 * that makes or reads it. Built with `Object.assign`, reading a crate takes a third less time.
 * The two differ only for a getter written in such a literal, and for a key named `__proto__`.
 */

/** For esbuild's `supported`. It then calls the two helpers below. */
export const WITHOUT_OBJECT_SPREAD = { 'object-rest-spread': false };

const HELPERS = ['__spreadValues', '__spreadProps'];

/** esbuild's own helpers define each property singly, which is slower still. No line moves. */
export function withFastSpreadHelpers(bundle) {
  return HELPERS.reduce((text, helper) => {
    const declaration = new RegExp(`\\bvar ${helper}\\s*=`);
    if (!declaration.test(text)) throw new Error(`esbuild no longer declares ${helper}.`);
    return text.replace(declaration, `var ${helper}=Object.assign,${helper}Unused=`);
  }, bundle);
}
