/** What `sortie check --explain` says of one code. */
export interface Rule {
  readonly code: string;
  /** What is reported, why it matters, and when it is an error or a warning. */
  readonly rule: string;
  /** Files by name, of which the first is the one to check. They show the finding. */
  readonly wrong: Readonly<Record<string, string>>;
  /** Those of the files that differ in a near twin which stays clean. */
  readonly right: Readonly<Record<string, string>>;
}
