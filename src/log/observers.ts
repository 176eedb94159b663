import type { LogObserver } from "./log.ts";

/** Tells the log, if there is one, whatever the observer is told. */
export function alsoLogged(observer: LogObserver, log: LogObserver | undefined): LogObserver {
  if (!log) return observer;
  return {
    // No log keeps answers, so at most one of the two asks for them.
    onAnswer: log.onAnswer ?? observer.onAnswer,
    onEvent(event): void {
      log.onEvent(event);
      observer.onEvent(event);
    },
    onStart(node): void {
      log.onStart(node);
      observer.onStart(node);
    },
    onEnd(node, ending, failure): void {
      log.onEnd(node, ending, failure);
      observer.onEnd(node, ending, failure);
    },
  };
}
