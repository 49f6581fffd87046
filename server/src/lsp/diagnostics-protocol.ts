/** What the extension tells the server about findings, beyond the protocol. */

/**
 * A notification with a `uri`. The document is in no tab any more, so the client has dropped the
 * findings that it pulled. It may stay open for minutes, if an extension has asked for it.
 */
export const DID_CLOSE_TAB = 'udl/didCloseTab';
