/** Work that is spread over ticks: each `yield` waits for the next. */
export type Sliced<Result = void> = Generator<undefined, Result, undefined>;
