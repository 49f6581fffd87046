/** Answers the requests to which several modules contribute. */
import { ErrorCodes, ResponseError, type ServerCapabilities } from 'vscode-languageserver';
import { markupFor } from './capabilities';
import { HOVER_SUBJECTS, type HoverPart, type Provider, type Query, type Session } from './session';

async function gather<T>(providers: readonly Provider<T>[], query: Query): Promise<T[]> {
  const results = await Promise.all(providers.map(provider => Promise.resolve(provider(query))));
  return results.filter(result => result !== undefined);
}

const rankOf = ({ subject = 'meaning' }: HoverPart): number => HOVER_SUBJECTS.indexOf(subject);

export function registerSharedRequests(session: Session): ServerCapabilities {
  const { connection, client, documents } = session;

  connection.onHover(
    session.handle(async query => {
      const parts = await gather(session.hovers, query);
      if (parts.length === 0) return null;
      parts.sort((first, second) => rankOf(first) - rankOf(second));
      const range = parts.find(part => part.range)?.range;
      const value = parts.map(part => part.markdown).join('\n\n---\n\n');
      const contents = markupFor(client.textDocument?.hover?.contentFormat, value);
      return { contents, range: range && documents.positions(query.path).rangeOf(range) };
    }),
  );

  connection.onDefinition(
    session.handle(async query => {
      const links = (await gather(session.definitions, query)).flat();
      return client.textDocument?.definition?.linkSupport
        ? links
        : links.map(link => ({ uri: link.targetUri, range: link.targetSelectionRange }));
    }),
  );

  connection.onCodeLens(
    session.handle(async query => (await gather(session.codeLenses, query)).flat()),
  );

  connection.onExecuteCommand(({ command, arguments: args = [] }, token) => {
    const run = session.commands.get(command);
    if (!run) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
    return run(args, token);
  });

  return {
    hoverProvider: true,
    definitionProvider: true,
    codeLensProvider: {},
    executeCommandProvider: { commands: [...session.commands.keys()] },
  };
}
