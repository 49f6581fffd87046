/** Serves messages only between `initialize` and `shutdown`, as the protocol requires. */
import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type MessageStrategy,
  type RequestMessage,
} from 'vscode-languageserver';

/** A strategy cannot reply by itself, so a request to refuse is passed on under this name. */
const REFUSED = '$/udl/refused';

type Handle = Parameters<MessageStrategy['handleMessage']>[1];

/** Give it to `createConnection` as the `messageStrategy`. */
export class LifeCycle implements MessageStrategy {
  state: 'new' | 'running' | 'shut down' = 'new';

  attach(connection: Connection): void {
    connection.onRequest(REFUSED, () => this.refusal());
  }

  handleMessage(message: Message, next: Handle): ReturnType<Handle> {
    if (Message.isRequest(message) && !this.answers(message.method)) {
      const refused: RequestMessage = { ...message, method: REFUSED, params: undefined };
      return next(refused);
    }
    if (Message.isNotification(message) && !this.hears(message.method)) return undefined;
    return next(message);
  }

  private answers(method: string): boolean {
    return this.state === (method === 'initialize' ? 'new' : 'running');
  }

  private hears(method: string): boolean {
    return this.state === 'running' || method === 'exit';
  }

  private refusal(): ResponseError {
    switch (this.state) {
      case 'new':
        return new ResponseError(ErrorCodes.ServerNotInitialized, 'Send `initialize` first.');
      case 'running':
        return new ResponseError(ErrorCodes.InvalidRequest, 'The server is already initialized.');
      case 'shut down':
        return new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
    }
  }
}
