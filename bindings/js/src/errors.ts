/** The base of Sectrix's errors. A call that throws one has changed nothing, and the module goes on working. */
export class SectrixError extends Error {
  /** The line at fault, from 1, if the input was text. */
  line?: number;
  /** The character at fault in that line, from 1. */
  column?: number;
}

/** The input has no meaning, or does not fit the call. */
export class InputError extends SectrixError {
  override name = "InputError";
}

/** The input passes one of the documented limits, or needs more memory than there is. */
export class LimitError extends InputError {
  override name = "LimitError";
}

/** The time given to a `Control` has run out. */
export class TimedOutError extends SectrixError {
  override name = "TimedOutError";
}

/** The `Control` was cancelled. */
export class CancelledError extends SectrixError {
  override name = "CancelledError";
}

/** A bug in Sectrix. */
export class InternalError extends SectrixError {
  override name = "InternalError";
}
