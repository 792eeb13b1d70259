// The one error that the JavaScript API rejects with, other than an abort's own reason.

import type { Diagnostic, ErrorKind, Location } from "./types.js";

/** An error as plain data, which can cross between workers. */
export interface Failure extends Diagnostic {
  kind: ErrorKind;
  /** The message with its place, as the command line prints it. */
  formatted?: string;
  undefined_constants?: string[];
}

export class WinmpError extends Error {
  override readonly name = "WinmpError";
  readonly kind: ErrorKind;
  /** `message` without the place. */
  readonly reason: string;
  readonly location: Location | null;
  /** The constants of a PRISM model that need a value in `constants`. */
  readonly undefinedConstants: string[];

  constructor(failure: Failure) {
    super(failure.formatted ?? failure.message);
    this.kind = failure.kind;
    this.reason = failure.message;
    this.location = failure.location;
    this.undefinedConstants = failure.undefined_constants ?? [];
  }
}
