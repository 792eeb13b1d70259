// The one error that the JavaScript API rejects with, other than an abort's own reason.

import type { Diagnostic, Location } from "./model.js";

/** Bad input, input past a stated limit, or a worker that failed. */
export type ErrorKind = "input" | "limit" | "internal";

/** The setting at fault, and the place in its text. Columns count from 1. */
export interface SettingPlace {
  name: string;
  /** Which of the requirements. */
  index?: number;
  constant?: string;
  column?: number;
  length?: number;
}

/** An error as plain data, which can cross between workers. */
export interface Failure extends Diagnostic {
  kind: ErrorKind;
  /** The message with its place, as the command line prints it. */
  formatted?: string;
  undefined_constants?: string[];
  setting?: SettingPlace;
}

export class WinmpError extends Error {
  override readonly name = "WinmpError";
  readonly kind: ErrorKind;
  /** `message` without the place. */
  readonly reason: string;
  readonly location: Location | null;
  /** The constants of a PRISM model that need a value in `constants`. */
  readonly undefinedConstants: string[];
  /** Null unless the fault is in an option and not in the text. */
  readonly setting: SettingPlace | null;

  constructor(failure: Failure) {
    super(failure.formatted ?? failure.message);
    this.kind = failure.kind;
    this.reason = failure.message;
    this.location = failure.location;
    this.undefinedConstants = failure.undefined_constants ?? [];
    this.setting = failure.setting ?? null;
  }
}
