// These types are part of the source of schemas/mission.schema.json.

/** What `dry-run --runs` draws for each run. */
export interface CampaignSettings {
  /**
   * For each kind of fault, the share of runs that get one; 0 leaves it out. A kind that is not named keeps its usual share.
   */
  faults?: Partial<Record<string, number>>;
  /**
   * The most faults in one run; 3 if it is left out.
   * @asType integer
   * @minimum 0
   * @maximum 5
   */
  maxFaults?: number;
}
