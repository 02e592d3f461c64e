export interface Limits {
  /** Bytes in a client's SoupBinTCP packet or FIX message. */
  frameBytes: number;
  loginSeconds: number;
  /** How long a SoupBinTCP client may send nothing. A FIX client names its own interval. */
  silenceSeconds: number;
  /** Messages, made since its login, that a client may leave unread. */
  backlog: number;
  /** Requests of one port that may await their replies. Beyond it, the gateway stops reading. */
  unanswered: number;
  /** Connections to one TCP port. */
  connections: number;
  /** Logins that name no port, where any is taken. Each has a session for the whole run. */
  otherLogins: number;
}

export const LIMITS: Limits = {
  frameBytes: 4096,
  loginSeconds: 30,
  silenceSeconds: 30,
  backlog: 100_000,
  unanswered: 10_000,
  connections: 256,
  otherLogins: 100,
};
