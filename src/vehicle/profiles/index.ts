import type { Profile } from "../profile.ts";
import { bluerov2Base } from "./bluerov2-base.ts";
import { bluerov2 } from "./bluerov2.ts";
import { quadrotor, quadrotorExplorer, quadrotorPhotographer } from "./quadrotor.ts";
import { rover } from "./rover.ts";
import { torpedo } from "./torpedo.ts";

export const PROFILES: ReadonlyMap<string, Profile> = new Map(
  [bluerov2, bluerov2Base, torpedo, rover, quadrotor, quadrotorPhotographer, quadrotorExplorer].map(
    (profile) => [profile.name, profile],
  ),
);
