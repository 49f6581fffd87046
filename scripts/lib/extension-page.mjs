/**
 * Makes the extension's page from client/README.md. VS Code shows a picture there only from an
 * https address, and follows only links to the web. It drops a `data:` address, and a path into the
 * package too.
 */

/** Each is a paragraph of its own, and its path starts from client/. */
const PICTURE = /^!\[(.*)\]\(\.\.\/(.*)\)$/gm;
const LINK_INTO_REPOSITORY = /\[([^\]]*)\]\(\.\.\/[^)]*\)/g;

/**
 * `baseImagesUrl` is vsce's option: the https address of the repository's files, which vsce puts
 * before each picture's path. Without it, the page says where in the editor the picture is shown.
 */
export function extensionPage(source, { baseImagesUrl }) {
  const picture = baseImagesUrl ? '![$1]($2)' : '> $1. To see it, run **UDL: Open Manual**.';
  return source.replace(PICTURE, picture).replace(LINK_INTO_REPOSITORY, '$1');
}
