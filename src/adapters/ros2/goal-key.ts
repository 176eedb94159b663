import type { LinkSettings } from "../link.ts";

/** Which process of which run this is. */
export type Incarnation = Pick<LinkSettings, "runId" | "resumes">;

/** A server must never see an id twice, and a resume may use again the tickets of the log's lost last second. */
export function goalKey({ runId = "", resumes = 0 }: Incarnation, ticket: number): string {
  return `${runId}/${resumes}/${ticket}`;
}

/** Of a goal that the process before this one left running. */
export function orphanKey({ runId, resumes = 0 }: Incarnation, ticket: number): string {
  return goalKey({ runId, resumes: resumes - 1 }, ticket);
}
