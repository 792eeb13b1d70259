// A call to the core that follows a view's inputs, and is aborted when they change.
import { useEffect, useMemo, useState } from "preact/hooks";
import { track } from "../activity.ts";
import { asWinmpError } from "../input.ts";

export interface Answer<T> {
  value?: T;
  /** The last value, which may be for earlier inputs. */
  latest?: T;
  error?: string;
  /** There after the user has stopped the call. */
  retry?: () => void;
}

export function useAsync<T>(
  label: string,
  call: (signal: AbortSignal) => Promise<T>,
  inputs: unknown[],
): Answer<T> {
  const [attempt, setAttempt] = useState(0);
  const request = useMemo(() => call, [attempt, ...inputs]);
  const [answer, setAnswer] = useState<Answer<T> & { request?: unknown }>({});
  useEffect(() => {
    const controller = new AbortController();
    let wanted = true;
    const settle = (next: Answer<T>) => wanted && setAnswer({ ...next, request });
    const retry = () => setAttempt((count) => count + 1);
    track(label, controller, request).then(
      (value) => settle({ value, latest: value }),
      (error) =>
        settle(controller.signal.aborted ? { retry } : { error: asWinmpError(error).message }),
    );
    return () => {
      wanted = false;
      controller.abort();
    };
  }, [request]);
  return answer.request === request ? answer : { latest: answer.latest };
}
