import type { EventEmitter } from 'node:events';
import { connect as connectPlain, isIP, type Socket } from 'node:net';
import { type ConnectionOptions, connect as connectSecure, type TLSSocket } from 'node:tls';
import type * as Ldapts from 'ldapts';
import { InputError } from '../../core/common/errors';
import { ALWAYS } from '../../core/ldap/syntax/filter';
import { parseFilter } from '../../core/ldap/syntax/parse';
import { printForServer } from '../../core/ldap/syntax/print';
import { describeFailure, type Step, systemError } from './failures';
import { pagingControl, wireFilter } from './wire';

export interface LiveEntry {
  readonly dn: string;
  readonly attributes: readonly { readonly name: string; readonly values: readonly Buffer[] }[];
}

export interface Search {
  readonly base: string;
  readonly scope: 'base' | 'one' | 'sub';
  /** A filter in RFC 4515 syntax. Without one, every entry matches. */
  readonly filter?: string;
  readonly attributes: readonly string[];
  readonly namesOnly?: boolean;
}

const GLOBAL_CATALOG_PORTS = ['3268', '3269'];

/**
 * A read-only LDAP connection. Each failure becomes a one-line error, and an incomplete answer is a
 * failure.
 */
export class Connection {
  /** The referrals that the server sent. They are counted but not followed. */
  readonly referrals = new Set<string>();
  readonly isGlobalCatalog: boolean;
  private readonly client: Ldapts.Client;
  private readonly tls: ConnectionOptions;
  private socket?: Socket;
  private isHandshaking = false;
  private response?: Ldapts.SearchResponse;

  constructor(
    private readonly ldapts: typeof Ldapts,
    private readonly url: URL,
    private readonly timeoutSeconds: number,
    ca?: string[],
  ) {
    const host = url.hostname.replace(/^\[|\]$/g, '');
    this.tls = { ca, host, servername: isIP(host) ? undefined : host, rejectUnauthorized: true };
    this.isGlobalCatalog = GLOBAL_CATALOG_PORTS.includes(url.port);
    // ldapts reconnects by itself after a drop, unbound and without StartTLS, so it gets one socket only.
    const once = <Opened extends Socket>(open: () => Opened): Opened => {
      if (this.socket) throw systemError('ECONNRESET');
      return (this.socket = open());
    };
    this.client = new ldapts.Client({
      url: url.href,
      createConnection: (port: unknown) => once(() => connectPlain(port as number, host)),
      createSecureConnection:
        url.protocol === 'ldaps:'
          ? (port: unknown) => once(() => this.connectSecurely(port as number))
          : undefined,
    });
    // The paging in ldapts stops at an empty page, which AD may send, and its entries lose bytes.
    // So this reads the raw responses.
    const { messageParser } = this.client as unknown as { messageParser: EventEmitter };
    messageParser.on('message', (message: unknown) => {
      if (message instanceof ldapts.SearchResponse) this.response = message;
    });
  }

  async startTls(): Promise<void> {
    this.isHandshaking = true;
    await this.request({ action: 'StartTLS' }, () => this.client.startTLS({ ...this.tls }));
    this.isHandshaking = false;
  }

  bind(account: string, password: string): Promise<void> {
    return this.request({ action: 'bind', subject: account }, () => this.client.bind(account, password));
  }

  /** The entries, a page at a time (RFC 2696). */
  async *pages({
    base,
    scope,
    filter = printForServer(ALWAYS),
    attributes,
    namesOnly,
  }: Search): AsyncGenerator<LiveEntry[]> {
    const tree = parseFilter(filter).filter;
    const options = {
      scope,
      filter: wireFilter(this.ldapts, tree),
      attributes: [...attributes],
      returnAttributeValues: !namesOnly,
      timeLimit: this.timeoutSeconds,
    };
    let cookie: Buffer | undefined;
    do {
      const controls = scope === 'base' ? [] : [pagingControl(this.ldapts, cookie)];
      await this.request({ action: 'search', subject: base }, () =>
        this.client.search(base, options, controls),
      );
      const response = this.takeResponse();
      for (const { uris } of response.searchReferences) for (const uri of uris) this.referrals.add(uri);
      cookie = response.controls?.find((control) => control instanceof this.ldapts.PagedResultsControl)?.value
        ?.cookie;
      yield response.searchEntries.map(({ name, attributes: found }) => ({
        dn: name,
        attributes: found.map(({ type, parsedBuffers }) => ({ name: type, values: parsedBuffers })),
      }));
    } while (cookie?.length);
  }

  async entry(dn: string, attributes: readonly string[]): Promise<LiveEntry | undefined> {
    for await (const [entry] of this.pages({ base: dn, scope: 'base', attributes })) return entry;
    return undefined;
  }

  /** An attribute of the server's root entry (RFC 4512, section 5.1). */
  async serverSetting(name: string): Promise<string | undefined> {
    return (await this.entry('', [name]))?.attributes.at(0)?.values.at(0)?.toString();
  }

  async defaultNamingContext(): Promise<string> {
    const dn = await this.serverSetting('defaultNamingContext');
    if (!dn) throw new InputError('The server does not name a default domain. Set one with --root.');
    return dn;
  }

  close(): void {
    this.client.unbind().catch(() => undefined);
    this.socket?.destroySoon();
    this.socket?.unref();
  }

  private connectSecurely(port: number): TLSSocket {
    this.isHandshaking = true;
    return connectSecure({ ...this.tls, port }).once('secureConnect', () => (this.isHandshaking = false));
  }

  private takeResponse(): Ldapts.SearchResponse {
    const { response } = this;
    this.response = undefined;
    if (!response) throw new InputError(`${this.url.host} sent an answer that is not LDAP.`);
    return response;
  }

  /** ldapts's own timeouts leave out the StartTLS handshake, so one timer here covers every step. */
  private async request<Result>(step: Step, send: () => Promise<Result>): Promise<Result> {
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise<never>(
      (_, reject) => (timer = setTimeout(() => reject(systemError('ETIMEDOUT')), 1000 * this.timeoutSeconds)),
    );
    try {
      return await Promise.race([send(), timeout]);
    } catch (error) {
      const { isHandshaking, socket, url } = this;
      const wasDropped = socket !== undefined && !socket.writable;
      socket?.destroy();
      throw new InputError(describeFailure(error, step, { server: url.host, isHandshaking, wasDropped }));
    } finally {
      clearTimeout(timer);
    }
  }
}
